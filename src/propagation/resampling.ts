// A thread's task: band-limited interpolation of the wave, from the grid that it was propagated on to the screen's grid.
import type { Box } from '../arrays/quantity.js';
import type { Task } from '../parallel/task.js';
import type { Reading } from './fft-passes.js';
import { fftWorkspace, type WaveCode } from './fft-workspace.js';

/**
 * How the wave's grid lies in the screen's. Its rows run along one axis of the screen. The screen's sample that is x
 * steps from the centre on that axis, and y steps on the other, lies y / rowStep rows and (x + shear · y) / columnStep
 * columns from the centre of the wave's grid.
 */
export interface GridMap {
  /** True if the wave's rows run along the screen's first axis, and not along its last. */
  readonly isTransposed: boolean;
  readonly rowStep: number;
  readonly columnStep: number;
  readonly shear: number;
}

export interface ResamplingTask {
  readonly code: WaveCode;
  readonly map: GridMap;
  /** The interleaved complex wave, in a window whose middle sample is the screen's centre. */
  readonly field: Float32Array;
  readonly fieldShape: Box['shape'];
  readonly shape: Box['shape'];
  /** The first of the screen's rows to make, and the one past the last. */
  readonly range: readonly [number, number];
  readonly output: Reading;
}

/** The number of samples on each side that go into an interpolated value. */
export const HALF_WIDTH = 8;
const TAPS = 2 * HALF_WIDTH;
/** Weights are tabulated at this many positions between two samples. */
const POSITIONS = 4096;
/** With this window, the error is about 1e-4 for ripples of up to 0.68 of the Nyquist wavenumber. */
const WINDOW_BETA = 8;

let weightTable: Float32Array | undefined;

/** A sinc under the window exp(β (√(1 − x²) − 1)), which is close to Kaiser's. */
function tabulateWeights(): Float32Array {
  const table = new Float32Array((POSITIONS + 1) * TAPS);
  for (let position = 0; position <= POSITIONS; position++) {
    const weights = table.subarray(position * TAPS, (position + 1) * TAPS);
    let sum = 0;
    for (let tap = 0; tap < TAPS; tap++) {
      const x = tap + 1 - HALF_WIDTH - position / POSITIONS;
      const sinc = Number.isInteger(x) ? Number(x === 0) : Math.sin(Math.PI * x) / (Math.PI * x);
      sum += weights[tap] = sinc * Math.exp(WINDOW_BETA * (Math.sqrt(1 - (x / HALF_WIDTH) ** 2) - 1));
    }
    for (let tap = 0; tap < TAPS; tap++) weights[tap] /= sum;
  }
  return table;
}

const firstTap = (position: number): number => Math.floor(position) + 1 - HALF_WIDTH;

const firstWeight = (position: number): number => TAPS * Math.round((position - Math.floor(position)) * POSITIONS);

/** Interpolates between rows first, and then along the line that this gives. `target` gets the task's complex rows. */
function interpolate({ map, field, fieldShape, shape, range }: ResamplingTask, target: Float32Array): void {
  const weights = (weightTable ??= tabulateWeights());
  const axes = [
    { first: range[0] - (shape[0] >> 1), count: range[1] - range[0], stride: 2 * shape[1] },
    { first: -(shape[1] >> 1), count: shape[1], stride: 2 },
  ];
  const [y, x] = map.isTransposed ? axes.reverse() : axes;
  const line = new Float64Array(2 * fieldShape[1]);
  for (let i = 0; i < y.count; i++) {
    const row = (fieldShape[0] >> 1) + (y.first + i) / map.rowStep;
    const columnAt = (j: number): number =>
      (fieldShape[1] >> 1) + (x.first + j + map.shear * (y.first + i)) / map.columnStep;
    const [from, to] = [2 * firstTap(columnAt(0)), 2 * (firstTap(columnAt(x.count - 1)) + TAPS)];
    line.fill(0, from, to);
    for (let tap = 0; tap < TAPS; tap++) {
      const weight = weights[firstWeight(row) + tap];
      const offset = (firstTap(row) + tap) * line.length;
      if (weight !== 0) for (let at = from; at < to; at++) line[at] += weight * field[offset + at];
    }
    for (let j = 0; j < x.count; j++) {
      const column = columnAt(j);
      const at = 2 * firstTap(column);
      const first = firstWeight(column);
      let re = 0;
      let im = 0;
      for (let tap = 0; tap < TAPS; tap++) {
        re += weights[first + tap] * line[at + 2 * tap];
        im += weights[first + tap] * line[at + 2 * tap + 1];
      }
      target[i * y.stride + j * x.stride] = re;
      target[i * y.stride + j * x.stride + 1] = im;
    }
  }
}

async function resampleWave(task: ResamplingTask): Promise<void> {
  const { shape, range, output } = task;
  const [height, width] = [range[1] - range[0], shape[1]];
  const { kernels, prepare } = await fftWorkspace(task.code);
  // No transform is needed, so the shortest is asked for.
  const { addresses, floats } = prepare(16, [8 * height * width, 4 * width, 4 * width]);
  const [rows, intensity, phase] = addresses;
  interpolate(task, floats.subarray(rows / 4));
  for (let row = 0; row < height; row++) {
    kernels.toPolar(rows + 8 * row * width, width, intensity, phase);
    output.intensity.set(floats.subarray(intensity / 4, intensity / 4 + width), (range[0] + row) * width);
    output.phase.set(floats.subarray(phase / 4, phase / 4 + width), (range[0] + row) * width);
  }
}

export const RESAMPLE_WAVE: Task<ResamplingTask, void> = { name: 'resampleWave', run: resampleWave };
