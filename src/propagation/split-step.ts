// The split-step method on a periodic grid: a thin screen, then free space, and so on. It knows nothing of striations.
import { sizeOf } from '../arrays/boxes.js';
import type { Box, FloatArray } from '../arrays/quantity.js';
import { dot, type Vector3 } from '../numerics/vector.js';
import { type ComputeOptions, runTasks } from '../parallel/pool.js';
import { allocateShared, canShareMemory } from '../parallel/shared-memory.js';
import type { Task } from '../parallel/task.js';
import { type Chirp, CROSS_SCREEN, CROSS_SPACE, READ_WAVE, type Reading, TILE } from './fft-passes.js';
import { waveCode } from './wave-code.js';

/** Rows and columns; a line is one row. */
export interface WaveGrid {
  readonly shape: readonly [number, number];
  /** The dual basis of the steps normal to the ray, 1/m. A ripple of κ radians a sample on each axis has q = Σ κ · dual. */
  readonly duals: readonly [Vector3, Vector3];
  /** Samples at each end of each axis over which the wave is faded out at every screen. */
  readonly taper: readonly [number, number];
}

export interface Wave {
  /** k, rad/m */
  readonly wavenumber: number;
  /** Radians for each unit of a screen's values. */
  readonly phasePerValue: number;
  readonly values: Float32Array;
}

export type { Reading };

const TASK_SAMPLES = 2 ** 17;

export const sharedFloats = (size: number): Float32Array => allocateShared('float32', size) as Float32Array;

/** Without shared memory, copying the wave to and fro would cost more than threads gain. */
export const passOptions = ({ threads, signal }: ComputeOptions): ComputeOptions => ({
  signal,
  threads: canShareMemory() ? threads : 1,
});

/** Runs one pass over bands or strips `from` to `to` of every wave. */
function runPass<Input>(
  task: Task<Input, void>,
  waveCount: number,
  [from, to, lineLength]: readonly [number, number, number],
  inputFor: (wave: number, range: readonly [number, number]) => Input,
  options: ComputeOptions,
): Promise<void> {
  const each = Math.ceil(TASK_SAMPLES / (TILE * lineLength));
  const tasks = Math.ceil((to - from) / each);
  const input = (index: number): Input => {
    const first = from + (index % tasks) * each;
    return inputFor(Math.floor(index / tasks), [first, Math.min(to, first + each)]);
  };
  return runTasks(task, waveCount * tasks, input, () => {}, passOptions(options));
}

/** The phase of the free-space propagator exp(−i q² distance / 2k). */
function chirpOf({ shape, duals }: WaveGrid, distance: number, wavenumber: number): Chirp {
  const term = (i: number, j: number): number =>
    (-Math.PI * distance * dot(duals[i], duals[j])) / (wavenumber * shape[i] * shape[j]);
  return { rows: term(0, 0), cross: 2 * term(0, 1), columns: term(1, 1) };
}

/** Takes each wave through a screen and then `distance` of free space. The first step starts from a plane wave. */
export async function step(
  grid: WaveGrid,
  waves: readonly Wave[],
  { screen, distance, isFirst }: { screen: FloatArray; distance: number; isFirst: boolean },
  options: ComputeOptions,
): Promise<void> {
  const { shape, taper } = grid;
  const code = await waveCode();
  const shared = waves.map(({ values, wavenumber }) => ({
    code,
    shape,
    wave: values,
    chirp: chirpOf(grid, distance, wavenumber),
  }));
  await runPass(
    CROSS_SCREEN,
    waves.length,
    [0, Math.ceil(shape[0] / TILE), shape[1]],
    (k, range) => ({ ...shared[k], range, screen, isFirst, taper, phasePerValue: waves[k].phasePerValue }),
    options,
  );
  if (shape[0] === 1) return;
  await runPass(
    CROSS_SPACE,
    waves.length,
    [0, shape[1] / TILE, shape[0]],
    (k, range) => ({ ...shared[k], range }),
    options,
  );
}

/** Joins rows that were unwrapped one by one, down the middle column, and brings that column's mean near `mean`. */
export function joinRows(phase: Float32Array, [height, width]: readonly number[], mean: number): void {
  const turn = 2 * Math.PI;
  const middle = (row: number): number => phase[row * width + (width >> 1)];
  const turns = new Float64Array(height);
  let sum = middle(0);
  for (let row = 1; row < height; row++) {
    turns[row] = turns[row - 1] + Math.round((middle(row - 1) - middle(row)) / turn);
    sum += middle(row) + turn * turns[row];
  }
  const actual = height > 1 ? sum / height : phase.reduce((total, value) => total + value, 0) / width;
  const common = Math.round((mean - actual) / turn);
  for (let row = 0; row < height; row++) {
    const offset = turn * (turns[row] + common);
    for (let at = row * width; offset !== 0 && at < (row + 1) * width; at++) phase[at] += offset;
  }
}

async function readWindow(
  { shape }: WaveGrid,
  waves: readonly Wave[],
  window: Box,
  outputs: readonly (Float32Array | Reading)[],
  options: ComputeOptions,
): Promise<void> {
  const code = await waveCode();
  await runPass(
    READ_WAVE,
    waves.length,
    [Math.floor(window.start[0] / TILE), Math.ceil((window.start[0] + window.shape[0]) / TILE), shape[1]],
    (k, range) => ({ code, shape, range, window, wave: waves[k].values, output: outputs[k] }),
    options,
  );
}

/** Shared arrays for the readings of `count` waves, one after another. */
export const allocateReading = (count: number, size: number): Reading => ({
  intensity: sharedFloats(count * size),
  phase: sharedFloats(count * size),
});

/** The part of a reading that belongs to wave `k`. */
export const readingOf = ({ intensity, phase }: Reading, k: number, size: number): Reading => ({
  intensity: intensity.subarray(k * size, (k + 1) * size),
  phase: phase.subarray(k * size, (k + 1) * size),
});

/** The intensity and phase in a window, wave after wave. Each row's phase is unwrapped by itself. */
export async function read(
  grid: WaveGrid,
  waves: readonly Wave[],
  window: Box,
  options: ComputeOptions,
): Promise<Reading> {
  const size = sizeOf(window.shape);
  const reading = allocateReading(waves.length, size);
  await readWindow(
    grid,
    waves,
    window,
    waves.map((_, k) => readingOf(reading, k, size)),
    options,
  );
  return reading;
}

/** Each wave's complex field in a window, with real and imaginary parts interleaved. */
export async function readFields(
  grid: WaveGrid,
  waves: readonly Wave[],
  window: Box,
  options: ComputeOptions,
): Promise<Float32Array[]> {
  const fields = waves.map(() => sharedFloats(2 * sizeOf(window.shape)));
  await readWindow(grid, waves, window, fields, options);
  return fields;
}
