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
const HALF_WIDTH = 8;
/** The field must have this many samples beyond the outermost position on each side. */
export const MARGIN = HALF_WIDTH + 1;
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

/** This many lines of the output are interpolated from one copy of the field. */
const TILE_LINES = 64;

/** The samples that go into the values at these positions. One more at each end allows for rounding. */
function samplesAround(positions: readonly number[]): { first: number; count: number } {
  const first = Math.floor(Math.min(...positions)) - HALF_WIDTH;
  return { first, count: Math.floor(Math.max(...positions)) + HALF_WIDTH + 2 - first };
}

/** For each line of the output, it interpolates between the field's rows, and then along the row that this gives. */
async function resampleWave({ code, map, field, fieldShape, shape, range, output }: ResamplingTask): Promise<void> {
  const [height, width] = [range[1] - range[0], shape[1]];
  const axes = [
    { first: range[0] - (shape[0] >> 1), count: height, stride: 8 * width },
    { first: -(width >> 1), count: width, stride: 8 },
  ];
  const [y, x] = map.isTransposed ? axes.reverse() : axes;
  const rowAt = (i: number): number => (fieldShape[0] >> 1) + (y.first + i) / map.rowStep;
  const columnAt = (i: number, j: number): number =>
    (fieldShape[1] >> 1) + (x.first + j + map.shear * (y.first + i)) / map.columnStep;
  const columnsOf = (...lines: number[]): ReturnType<typeof samplesAround> =>
    samplesAround(lines.flatMap((i) => [columnAt(i, 0), columnAt(i, x.count - 1)]));

  const tileLines = Math.min(TILE_LINES, y.count);
  const rowBytes = 8 * (columnsOf(0, tileLines - 1).count + 2);
  const tileBytes = rowBytes * (samplesAround([rowAt(0), rowAt(tileLines - 1)]).count + 1);
  const weights = (weightTable ??= tabulateWeights());
  const { kernels, prepare } = await fftWorkspace(code);
  // No transform is needed, so the shortest is asked for.
  const { addresses, floats } = prepare(16, [
    weights.byteLength,
    tileBytes,
    rowBytes,
    8 * height * width,
    4 * width,
    4 * width,
  ]);
  const [table, tile, line, result, intensity, phase] = addresses;
  floats.set(weights, table / 4);

  for (let top = 0; top < y.count; top += tileLines) {
    const last = Math.min(y.count, top + tileLines) - 1;
    const [rows, columns] = [samplesAround([rowAt(top), rowAt(last)]), columnsOf(top, last)];
    for (let row = 0; row < rows.count; row++) {
      const from = 2 * ((rows.first + row) * fieldShape[1] + columns.first);
      floats.set(field.subarray(from, from + 2 * columns.count), (tile + row * rowBytes) / 4);
    }
    for (let i = top; i <= last; i++) {
      const { first, count } = columnsOf(i);
      const source = tile + 8 * (first - columns.first);
      kernels.interpolateRow(line, count, source, rowBytes, rowAt(i) - rows.first, table, POSITIONS);
      const start = columnAt(i, 0) - first;
      kernels.interpolateLine(
        result + i * y.stride,
        x.stride,
        x.count,
        line,
        start,
        1 / map.columnStep,
        table,
        POSITIONS,
      );
    }
  }
  for (let row = 0; row < height; row++) {
    kernels.toPolar(result + 8 * row * width, width, intensity, phase);
    output.intensity.set(floats.subarray(intensity / 4, intensity / 4 + width), (range[0] + row) * width);
    output.phase.set(floats.subarray(phase / 4, phase / 4 + width), (range[0] + row) * width);
  }
}

export const RESAMPLE_WAVE: Task<ResamplingTask, void> = { name: 'resampleWave', run: resampleWave };
