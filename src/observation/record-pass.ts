// The field over one part of a pass. The unwrapped phase counts every cycle that has slipped since the pass began, so
// each part hands that count on to the next. A part that is made alone works it out again, with the same result.
import type { ComputeOptions } from '../parallel/pool.js';
import type { FieldResult, TimeSpan } from './field-task.js';
import { type LinkJob, timeOf } from './link-job.js';
import { addSlips, divide, type FieldSeries, joinPieces, recordField } from './record-field.js';
import type { Range } from './timeline.js';

/** What a part needs from the one before it. */
export interface Handover {
  /** At each frequency, the cycles that slipped before the part's first sample. */
  readonly cycles: readonly number[];
  /** The phase just before that sample, as [frequency][sample], on which the filter for σφ settles. */
  readonly lead: readonly Float64Array[];
}

/** Ranges of samples. */
export interface PassPart {
  readonly pass: Range;
  readonly samples: Range;
  /** The first sample of the next part, if the pass goes on. It is at most the end of `samples`. */
  readonly next?: number;
  /** The most samples of lead that are wanted. */
  readonly leadLength: number;
}

export interface PassField {
  /** The series start with the lead, whose intensity is not filled in. */
  readonly series: FieldSeries & { readonly phase: Float64Array };
  readonly pieces: readonly FieldResult[];
  readonly handover?: Handover;
}

/** A span is cut into tasks of at most this many seconds, or of this many values. */
const TASK = { seconds: 160, values: 2 ** 18 };

function spansOf({ clock, frequencies }: LinkJob, pass: Range, [first, end]: Range): TimeSpan[] {
  // Nothing is needed after a pass's last sample, and the ray may soon be far from the sky.
  const to = end < pass[1] ? timeOf(clock, end) : timeOf(clock, end - 1) + Math.min(1e-3, clock.step / 2);
  const span = { from: timeOf(clock, first), to };
  const count = Math.max((span.to - span.from) / TASK.seconds, ((end - first) * frequencies.length) / TASK.values);
  return first < end ? divide(span, Math.ceil(count)) : [];
}

function emptySeries({ frequencies }: LinkJob, [first, end]: Range): PassField['series'] {
  const size = frequencies.length * (end - first);
  return { first, intensity: new Float32Array(size), phase: new Float64Array(size) };
}

/** The values of one frequency over a range of samples. */
export function rowOf<Values extends Float32Array | Float64Array>(
  values: Values,
  { first, count }: { first: number; count: number },
  frequency: number,
  [from, to]: Range,
): Values {
  const start = (frequency * values.length) / count - first;
  return values.subarray(start + from, start + to) as Values;
}

const leadOf = ({ pass, leadLength }: PassPart, sample: number): Range => [
  Math.max(pass[0], sample - leadLength),
  sample,
];

/** So many seconds of a pass are recounted at once. */
const RECOUNT_SECONDS = 2 ** 14;

async function recount(job: LinkJob, seed: number, part: PassPart, options: ComputeOptions): Promise<Handover> {
  const lead = leadOf(part, part.samples[0]);
  const batch = Math.ceil(RECOUNT_SECONDS / job.clock.step);
  let cycles = job.frequencies.map(() => 0);
  for (let first = part.pass[0]; first < lead[0]; first += batch) {
    const spans = spansOf(job, part.pass, [first, Math.min(lead[0], first + batch)]);
    cycles = addSlips(cycles, await recordField({ job, seed, spans, keepsSamples: false }, options));
  }
  const pieces = await recordField({ job, seed, spans: spansOf(job, part.pass, lead), keepsSamples: true }, options);
  const series = emptySeries(job, lead);
  joinPieces(job, pieces, cycles, series);
  const shape = { first: lead[0], count: cycles.length };
  return { cycles: addSlips(cycles, pieces), lead: cycles.map((_, k) => rowOf(series.phase, shape, k, lead)) };
}

/** `handed` is the handover of the part before, if that was started here. It is undefined if that part failed. */
export async function recordPass(
  job: LinkJob,
  seed: number,
  part: PassPart,
  handed: Promise<Handover | undefined> | undefined,
  options: ComputeOptions,
): Promise<PassField> {
  const { pass, samples, next = samples[1] } = part;
  const spans = [...spansOf(job, pass, [samples[0], next]), ...spansOf(job, pass, [next, samples[1]])];
  const pieces = await recordField({ job, seed, spans, keepsSamples: true }, options);
  const { cycles, lead } = (await handed) ?? (await recount(job, seed, part, { ...options, onProgress: undefined }));
  const leading = leadOf(part, samples[0]);
  const series = emptySeries(job, [leading[0], samples[1]]);
  const shape = { first: series.first, count: cycles.length };
  lead.forEach((phase, k) => rowOf(series.phase, shape, k, leading).set(phase));
  joinPieces(job, pieces, cycles, series);
  if (part.next === undefined) return { series, pieces };
  const handover = {
    cycles: addSlips(
      cycles,
      pieces.filter(({ from }) => from < timeOf(job.clock, next)),
    ),
    lead: cycles.map((_, k) => rowOf(series.phase, shape, k, leadOf(part, next)).slice()),
  };
  return { series, pieces, handover };
}
