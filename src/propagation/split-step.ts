// The split-step method on a periodic grid: a thin screen, then free space, and so on. It knows nothing of striations.
import { sizeOf } from '../arrays/boxes.js';
import type { Box, FloatArray } from '../arrays/quantity.js';
import { dot, type Vector3 } from '../numerics/vector.js';
import { type ComputeOptions, runTasks, threadCount } from '../parallel/pool.js';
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
/** A longer line takes more than about a tenth of a second. */
const MAX_INLINE_LINE = 2 ** 21;

export const sharedFloats = (size: number): Float32Array => allocateShared('float32', size) as Float32Array;

/** Runs tasks that work on shared arrays. `lineLength` is the length of the longest line that one of them transforms. */
export async function runWaveTasks<Input, Result>(
  task: Task<Input, Result>,
  { count, lineLength = 0 }: { count: number; lineLength?: number },
  inputFor: (index: number) => Input,
  { threads, signal }: ComputeOptions,
): Promise<Result[]> {
  const results: Result[] = [];
  const run = (first: number, size: number, threads?: number): Promise<void> =>
    runTasks(
      task,
      size,
      (index) => inputFor(first + index),
      (index, result) => void (results[first + index] = result),
      { threads, signal },
    );
  // Without shared memory, copying the wave to and fro would cost more than threads gain.
  if (!canShareMemory()) await run(0, count, 1);
  else if (lineLength <= MAX_INLINE_LINE || (await threadCount({ threads })) > 1) await run(0, count, threads);
  // A long line would hold up Ctrl-C on the calling thread. Its tasks go to a worker, one at a time.
  else for (let index = 0; index < count; index++) await run(index, 1, 2);
  return results;
}

/** Runs one pass over bands or strips `from` to `to` of every wave. */
async function runPass<Input>(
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
  await runWaveTasks(task, { count: waveCount * tasks, lineLength }, input, options);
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
