// The scintillation indices and other statistics of the wave on the receiver's plane.
import { sizeOf } from '../arrays/boxes.js';
import { deviationOf, joinSummaries, meanOf, type Summary } from '../arrays/summary.js';
import type { ComputeOptions } from '../parallel/pool.js';
import { DESCRIBE_LINES, type LinesTask, type LineStatistics, SUMMARIZE } from './line-statistics.js';
import { MAX_LINES } from './probe-lines.js';
import type { PropagationGrid } from './propagation-grid.js';
import { type Reading, readingOf, runWaveTasks } from './split-step.js';
import { transformLength, waveCode } from './wave-code.js';

/** The statistics at one frequency. */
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

/** A summary of `values`, made by the threads in pieces. */
async function summarizeInPieces(values: Float32Array, options: ComputeOptions): Promise<Summary> {
  const piece = (index: number): Float32Array => values.subarray(index * TASK_VALUES, (index + 1) * TASK_VALUES);
  return joinSummaries(
    await runWaveTasks(SUMMARIZE, { count: Math.ceil(values.length / TASK_VALUES) }, piece, options),
  );
}

/** One record for each of the reading's frequencies. */
export async function measureIndices(
  propagation: PropagationGrid,
  reading: Reading,
  options: ComputeOptions,
): Promise<Indices[]> {
  const shape = [1, ...propagation.screen.shape].slice(-2);
  const size = sizeOf(shape);
  const count = reading.intensity.length / size;
  const axis = spectrumAxis(propagation) + 2 - propagation.screen.shape.length;
  const length = shape[axis];
  const code = await waveCode();
  const summaries: Indices['summaries'][] = [];
  for (let k = 0; k < count; k++) {
    const own = readingOf(reading, k, size);
    const [intensity, phase] = await Promise.all(
      [own.intensity, own.phase].map((values) => summarizeInPieces(values, options)),
    );
    summaries.push({ intensity, phase });
  }
  const inputFor = (k: number): LinesTask => ({
    code,
    intensity: readingOf(reading, k, size).intensity,
    shape,
    axis,
    mean: meanOf(summaries[k].intensity),
    padded: [transformLength(length), transformLength(1.5 * length)],
  });
  const lineLength = length * Math.min(MAX_LINES, shape[1 - axis]);
  const statistics = await runWaveTasks(DESCRIBE_LINES, { count, lineLength }, inputFor, options);
  return summaries.map((each, k) => ({
    ...statistics[k],
    s4: deviationOf(each.intensity) / meanOf(each.intensity),
    sigmaPhi: deviationOf(each.phase),
    summaries: each,
  }));
}
