// What is measured on the pattern at the receiver's plane.
import { sizeOf, wholeBox } from '../arrays/boxes.js';
import { deviationOf, joinSummaries, meanOf, type Summary } from '../arrays/summary.js';
import { type ComputeOptions, runTasks } from '../parallel/pool.js';
import { DESCRIBE_LINES, type LinesTask, type LineStatistics, SUMMARIZE } from './line-statistics.js';
import { addLines, MAX_LINES } from './probe-lines.js';
import type { PropagationGrid } from './propagation-grid.js';
import { passOptions, type Reading } from './split-step.js';
import { transformLength, waveCode } from './wave-code.js';

/** At one frequency. */
export interface Indices extends LineStatistics {
  readonly s4: number;
  readonly sigmaPhi: number;
  readonly summaries: { readonly intensity: Summary; readonly phase: Summary };
}

/** The screen's axis along which the spectrum is taken: the one that crosses the stripes most squarely. */
export function spectrumAxis({ screen: { shape }, frame: { crossings, isStriped } }: PropagationGrid): number {
  if (shape.length === 1 || shape[1] === 1) return 0;
  return shape[0] === 1 || (isStriped && crossings[1] > crossings[0] + 1e-9) ? 1 : 0;
}

const TASK_VALUES = 2 ** 18;

/** A summary of each run of `size` values. */
async function summarizeEach(values: Float32Array, size: number, options: ComputeOptions): Promise<Summary[]> {
  const tasks = Math.ceil(size / TASK_VALUES);
  const pieces = Array.from({ length: values.length / size }, (): Summary[] => []);
  const inputFor = (index: number): Float32Array =>
    values
      .subarray(Math.floor(index / tasks) * size)
      .subarray((index % tasks) * TASK_VALUES, Math.min(size, ((index % tasks) + 1) * TASK_VALUES));
  const onResult = (index: number, summary: Summary): void =>
    void (pieces[Math.floor(index / tasks)][index % tasks] = summary);
  await runTasks(SUMMARIZE, pieces.length * tasks, inputFor, onResult, passOptions(options));
  return pieces.map(joinSummaries);
}

export async function measureIndices(
  propagation: PropagationGrid,
  reading: Reading,
  options: ComputeOptions,
): Promise<Indices[]> {
  const { shape } = propagation.window;
  const size = sizeOf(shape);
  const own = (values: Float32Array, k: number): Float32Array => values.subarray(k * size, (k + 1) * size);
  const [intensities, phases] = await Promise.all(
    [reading.intensity, reading.phase].map((values) => summarizeEach(values, size, options)),
  );
  const summaries = intensities.map((intensity, k) => ({ intensity, phase: phases[k] }));
  const axis = spectrumAxis(propagation) + 2 - propagation.screen.shape.length;
  const length = shape[axis];
  const code = await waveCode();
  const inputFor = (k: number): LinesTask => {
    const mean = meanOf(summaries[k].intensity);
    const lines = addLines(own(reading.intensity, k), shape[1], wholeBox(shape), axis, MAX_LINES);
    for (let at = 0; at < lines.length; at++) lines[at] = lines[at] / mean - 1;
    return { code, lines, length, padded: [transformLength(length), transformLength(1.5 * length)] };
  };
  const indices: Indices[] = [];
  const onResult = (k: number, statistics: LineStatistics): void => {
    const { intensity, phase } = summaries[k];
    const s4 = deviationOf(intensity) / meanOf(intensity);
    indices[k] = { ...statistics, s4, sigmaPhi: deviationOf(phase), summaries: summaries[k] };
  };
  await runTasks(DESCRIBE_LINES, summaries.length, inputFor, onResult, passOptions(options));
  return indices;
}
