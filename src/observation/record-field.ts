// A link's field over any span of time, made on the threads and joined up.
import { type ComputeOptions, runTasks } from '../parallel/pool.js';
import { waveCode } from '../propagation/wave-code.js';
import { type FieldResult, RECORD_FIELD, type TimeSpan } from './field-task.js';
import { type LinkJob, sampleFrom } from './link-job.js';
import type { Shortfall } from './snapshot-grid.js';
import { CYCLE } from './unwrap.js';

/** Equal parts of a span. */
export function divide({ from, to }: TimeSpan, count: number): TimeSpan[] {
  const edge = (k: number): number => (k === count ? to : from + ((to - from) * k) / count);
  return Array.from({ length: count }, (_, k) => ({ from: edge(k), to: edge(k + 1) })).filter(
    (span) => span.from < span.to,
  );
}

/** What a task left undone is cut into at most this many more. */
const MAX_PIECES = 64;

export interface FieldRequest {
  readonly job: LinkJob;
  readonly seed: number;
  readonly spans: readonly TimeSpan[];
  readonly keepsSamples: boolean;
}

/** Records the spans, in pieces that are returned in order of time. No piece reaches across the end of a span. */
export async function recordField(
  { spans, ...request }: FieldRequest,
  options: ComputeOptions,
): Promise<FieldResult[]> {
  const common = { ...request, code: await waveCode() };
  const pieces: FieldResult[] = [];
  const total = spans.reduce((sum, { from, to }) => sum + to - from, 0);
  let done = 0;
  for (let waiting = spans; waiting.length > 0;) {
    const [asked, left]: [readonly TimeSpan[], TimeSpan[][]] = [waiting, []];
    const onResult = (index: number, piece: FieldResult): void => {
      const [{ to }, length] = [asked[index], piece.to - piece.from];
      pieces.push(piece);
      // The rest is cut into pieces a little shorter than this one, which can then be made side by side.
      left[index] = divide({ from: piece.to, to }, Math.min(MAX_PIECES, Math.ceil((1.25 * (to - piece.to)) / length)));
      options.onProgress?.(Math.min(1, (done += length) / total));
    };
    await runTasks(RECORD_FIELD, asked.length, (index) => asked[index], onResult, {
      ...options,
      onProgress: undefined,
      common,
    });
    waiting = left.flat();
  }
  return pieces.sort((a, b) => a.from - b.from);
}

export const addSlips = (cycles: readonly number[], pieces: readonly FieldResult[]): number[] =>
  cycles.map((before, k) => pieces.reduce((sum, { slips }) => sum + slips[k], before));

/** Series that start at sample `first`, as [frequency][sample]. */
export interface FieldSeries {
  readonly first: number;
  readonly intensity: Float32Array;
  readonly phase: Float32Array | Float64Array;
}

/** Copies consecutive pieces into the series. `cycles` are those that slipped before the first piece. */
export function joinPieces(
  job: LinkJob,
  pieces: readonly FieldResult[],
  cycles: readonly number[],
  series: FieldSeries,
): void {
  const count = job.frequencies.length;
  const length = series.intensity.length / count;
  const { intensity, phase } = series;
  for (const piece of pieces) {
    const offset = sampleFrom(job.clock, piece.from) - series.first;
    for (let k = 0; k < count; k++) {
      const slipped = CYCLE * cycles[k];
      for (let from = k, to = k * length + offset; from < piece.phase.length; from += count, to++) {
        intensity[to] = piece.intensity[from];
        phase[to] = piece.phase[from] + slipped;
      }
    }
    cycles = addSlips(cycles, [piece]);
  }
}

const SHORTFALLS: Record<Shortfall, string> = {
  line:
    'the scatter is too strong for a 2-D screen to fit in memory, so diffraction along the stripes is left out. The ' +
    'statistics hold, but single samples differ from a full snapshot by more than the tolerance',
  aliased:
    'the scatter is too strong for the largest grid, so the wave is aliased: its fades are too slow and its phase is ' +
    'wrong. Raise the lowest frequency, or weaken the spectrum',
  sparse:
    'the ray turns too fast for a snapshot every millisecond, so the field between them misses the tolerance. Raise ' +
    'the lowest frequency, or weaken the spectrum',
};

/** `subject` names what was recorded. */
export const shortfallWarnings = (subject: string, pieces: readonly FieldResult[]): string[] =>
  [...new Set(pieces.flatMap(({ shortfalls }) => shortfalls))].map((kind) => `for ${subject}, ${SHORTFALLS[kind]}.`);
