// One segment of one link: its series, its geometry and its minutes' indices, as the boxes in which they are stored.
import { deviationOf, summarize } from '../arrays/summary.js';
import { phasePerTec } from '../base/constants.js';
import { DESCRIBE_LINK, GEOMETRY, type GeometryResult } from '../observation/geometry-task.js';
import type { LinkJob } from '../observation/link-job.js';
import { decorrelationLag, MIN_SAMPLES_PER_MINUTE, rotiOf, s4Of, twoWayS4 } from '../observation/monitors.js';
import type { ObservationConfig } from '../observation/parameters.js';
import type { Pass } from '../observation/passes.js';
import { type PassField, type PassPart, rowOf } from '../observation/record-pass.js';
import { recordTec } from '../observation/record-tec.js';
import type { TecSeries } from '../observation/tec-task.js';
import {
  entriesIn,
  isEmpty,
  overlap,
  type Range,
  samplesOf,
  segmentOf,
  type Timeline,
  wholeMinutesIn,
} from '../observation/timeline.js';
import { type ComputeOptions, runTasks } from '../parallel/pool.js';
import { detrended, MAX_DETRENDING_STEP, SETTLING_SECONDS } from '../propagation/detrending.js';

export interface SegmentRequest {
  readonly job: LinkJob;
  readonly product: ObservationConfig;
  readonly timeline: Timeline;
  readonly segment: number;
  readonly seed: number;
  /** Puts values into a variable's box: into one frequency's row if it has any, from an index of its last axis on. */
  store(name: string, row: number, first: number, values: ArrayLike<number>): void;
  recordField(part: PassPart): Promise<PassField>;
}

const hasIndices = ({ samples }: Timeline): boolean => 60 * samples.rate >= MIN_SAMPLES_PER_MINUTE;

/** The samples that a segment needs. They differ from those that it stores only if a minute is not whole samples. */
export function neededSamples(timeline: Timeline, segment: number): Range {
  const { perSegment } = timeline.samples;
  const stored: Range = [segment * perSegment, (segment + 1) * perSegment];
  if (!hasIndices(timeline)) return stored;
  const measured = samplesOf(timeline, [
    segment * timeline.minutes.perSegment,
    (segment + 1) * timeline.minutes.perSegment,
  ]);
  return [Math.min(stored[0], measured[0]), Math.max(stored[1], measured[1])];
}

function passPartOf({ timeline, segment }: SegmentRequest, inView: Pass): PassPart {
  const { rate } = timeline.samples;
  const pass = entriesIn(timeline.samples, inView);
  const [next] = neededSamples(timeline, segment + 1);
  return {
    pass,
    samples: overlap(neededSamples(timeline, segment), pass),
    next: next > pass[0] && next < pass[1] ? next : undefined,
    leadLength: rate * MAX_DETRENDING_STEP >= 1 ? Math.ceil(SETTLING_SECONDS * rate) : 0,
  };
}

/** The field of the path integral alone, for the TEC from sample `first` on. */
function withoutDiffraction({ frequencies }: LinkJob, first: number, { tec }: TecSeries): PassField['series'] {
  const phase = new Float64Array(frequencies.length * tec.length);
  frequencies.map(phasePerTec).forEach((factor, k) =>
    phase.set(
      tec.map((value) => factor * value),
      k * tec.length,
    ),
  );
  return { first, phase, intensity: new Float32Array(phase.length).fill(1) };
}

function storeIndices(request: SegmentRequest, part: PassPart, series: PassField['series'], minutes: Range): void {
  const { timeline, job, store } = request;
  const shape = { first: series.first, count: job.frequencies.length };
  const padding = Math.max(0, part.leadLength - (samplesOf(timeline, minutes)[0] - series.first));
  job.frequencies.forEach((_, k) => {
    const phase = rowOf(series.phase, shape, k, [series.first, part.samples[1]]);
    const filtered = part.leadLength > 0 ? detrended(phase, job.clock.step, padding) : undefined;
    for (let minute = minutes[0]; minute < minutes[1]; minute++) {
      const samples = samplesOf(timeline, [minute, minute + 1]);
      const intensity = rowOf(series.intensity, shape, k, samples);
      store('s4', k, minute, [s4Of(intensity)]);
      store('decorrelation_time', k, minute, [decorrelationLag(intensity) * job.clock.step]);
      if (filtered)
        store('sigma_phi', k, minute, [deviationOf(summarize(rowOf(filtered, { ...shape, count: 1 }, 0, samples)))]);
    }
  });
}

async function storeSeries(
  request: SegmentRequest,
  part: PassPart,
  minutes: Range,
  options: ComputeOptions,
): Promise<void> {
  const { job, product, timeline, segment, seed, store } = request;
  const first = product.diffraction ? part.samples[0] : Math.max(part.pass[0], part.samples[0] - part.leadLength);
  const [field, path] = await Promise.all([
    product.diffraction ? request.recordField(part) : undefined,
    recordTec(job, seed, [first, part.samples[1]], options),
  ]);
  const series = field?.series ?? withoutDiffraction(job, first, path);
  if (product.twoWay) {
    series.intensity.forEach((value, k) => (series.intensity[k] = value * value));
    series.phase.forEach((value, k) => (series.phase[k] = 2 * value));
  }
  const stored = overlap(segmentOf(timeline.samples, segment), part.samples);
  job.frequencies.forEach((_, k) => {
    const shape = { first: series.first, count: job.frequencies.length };
    store('intensity', k, stored[0], rowOf(series.intensity, shape, k, stored));
    store('phase', k, stored[0], rowOf(series.phase, shape, k, stored));
  });
  const along = (values: Float64Array, samples: Range): Float64Array => rowOf(values, { first, count: 1 }, 0, samples);
  const { tec, background } = path;
  store('tec', 0, stored[0], along(tec, stored));
  if (background) {
    for (let k = 0; k < tec.length; k++) background[k] += tec[k];
    store('total_tec', 0, stored[0], along(background, stored));
  }
  if (!hasIndices(timeline) || isEmpty(minutes)) return;
  storeIndices(request, part, series, minutes);
  for (let minute = minutes[0]; minute < minutes[1]; minute++) {
    store('roti', 0, minute, [rotiOf(along(tec, samplesOf(timeline, [minute, minute + 1])), product.rate)]);
  }
}

async function storeGeometry(
  request: SegmentRequest,
  epochs: Range,
  minutes: Range,
  options: ComputeOptions,
): Promise<void> {
  const { job, product, timeline, seed, store } = request;
  const timesOf = ([first, end]: Range, rate: number): number[] =>
    Array.from({ length: end - first }, (_, k) => job.clock.start + (first + k) / rate);
  const input = { job, seed, epochs: timesOf(epochs, timeline.epochs.rate), minutes: timesOf(minutes, 1 / 60) };
  const onResult = (_: number, { geometry, expectedS4 }: GeometryResult): void => {
    GEOMETRY.forEach((name, k) =>
      store(name, 0, epochs[0], rowOf(geometry, { first: epochs[0], count: GEOMETRY.length }, k, epochs)),
    );
    job.frequencies.forEach((_, k) =>
      store(
        'expected_s4',
        k,
        minutes[0],
        expectedS4.map((s4) => (product.twoWay ? twoWayS4(s4[k]) : s4[k])),
      ),
    );
  };
  await runTasks(DESCRIBE_LINK, 1, () => input, onResult, options);
}

/** Makes and stores all that one pass puts into the segment. */
export async function storePass(request: SegmentRequest, pass: Pass, options: ComputeOptions): Promise<void> {
  const { timeline, segment } = request;
  const part = passPartOf(request, pass);
  const epochs = overlap(segmentOf(timeline.epochs, segment), entriesIn(timeline.epochs, pass));
  const minutes = overlap(segmentOf(timeline.minutes, segment), wholeMinutesIn(timeline, pass));
  await Promise.all([
    isEmpty(part.samples) || storeSeries(request, part, minutes, options),
    (isEmpty(epochs) && isEmpty(minutes)) || storeGeometry(request, epochs, minutes, options),
  ]);
}
