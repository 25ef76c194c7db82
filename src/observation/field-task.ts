// A thread's task: a link's field over a span of time, from a run of snapshots.
import type { Task } from '../parallel/task.js';
import { fftWorkspace, type WaveCode } from '../propagation/fft-workspace.js';
import { Blend } from './blend.js';
import { DESIGN_SECONDS, snapshotSeconds } from './cost.js';
import { type LinkJob, openLink, sampleFrom, timeOf } from './link-job.js';
import { type Interval, scheduleOf } from './schedule.js';
import { type Snapshot, takeSnapshot } from './snapshot.js';
import type { Shortfall } from './snapshot-grid.js';
import { CYCLE, nearestAngle, trackPhase } from './unwrap.js';

/** From `from` up to `to`, in seconds since the medium's time 0. */
export interface TimeSpan {
  readonly from: number;
  readonly to: number;
}

export interface FieldInput extends TimeSpan {
  readonly job: LinkJob;
  readonly code: WaveCode;
  readonly seed: number;
  /** False if only the slips are wanted. */
  readonly keepsSamples: boolean;
}

/** It may stop short of the span that was asked for, so that no task takes long. */
export interface FieldResult extends TimeSpan {
  /** [sample][frequency]. The phase leaves out the cycles that slipped before `from`. */
  readonly intensity: Float32Array;
  readonly phase: Float64Array;
  /** The whole cycles that slipped in the span, at each frequency. */
  readonly slips: readonly number[];
  readonly shortfalls: readonly Shortfall[];
}

/** A task stops once its estimated cost passes this. The estimate, unlike a clock, is the same on every machine. */
const TASK_SECONDS = 0.5;

async function recordSpan({ job, code, seed, from, to, keepsSamples }: FieldInput): Promise<FieldResult> {
  const workspace = await fftWorkspace(code);
  const link = openLink(job);
  const { clock, frequencies } = link;
  const schedule = scheduleOf(link);
  const count = frequencies.length;
  const first = sampleFrom(clock, from);
  const samples = keepsSamples ? sampleFrom(clock, to) - first : 0;
  const [intensity, phase] = [new Float32Array(samples * count), new Float64Array(samples * count)];
  const slips = frequencies.map(() => 0);
  const shortfalls = new Set<Shortfall>();
  let [done, seconds, blended] = [0, 0, 0];

  function snapshotBetween(before: Interval, after: Interval): Snapshot {
    const snapshot = takeSnapshot(link, workspace, seed, before, after);
    seconds += snapshotSeconds(link, after.design, snapshot.rays, link.rayAt(after.start).length);
    if (snapshot.shortfall) shortfalls.add(snapshot.shortfall);
    return snapshot;
  }

  function recordInterval({ start, end, design }: Interval, blend: Blend): void {
    const { values, commonPhases } = blend;
    const track = trackPhase(blend, frequencies);
    const { shares, phases } = track;
    for (let step = 0; done < samples && timeOf(clock, first + done) < end; done++) {
      const share = (timeOf(clock, first + done) - start) / (end - start);
      while (shares[step + 1] < share) step++;
      blend.moveTo(share);
      for (let k = 0; k < count; k++) {
        const re = values[2 * k];
        const im = values[2 * k + 1];
        const angle = nearestAngle(Math.atan2(im, re), phases[step * count + k]);
        intensity[done * count + k] = re * re + im * im;
        phase[done * count + k] = angle + share * commonPhases[k] + CYCLE * slips[k];
      }
    }
    if (design.canSlip && end <= to) track.slips.forEach((slipped, k) => (slips[k] += slipped));
    blended++;
  }

  let interval = schedule.at(from);
  let earlier: Snapshot | undefined;
  for (;;) {
    const next = schedule.at(interval.end);
    const hasSamples = done < samples && timeOf(clock, first + done) < interval.end;
    let later: Snapshot | undefined;
    if (hasSamples || (interval.design.canSlip && interval.end <= to)) {
      earlier ??= snapshotBetween(schedule.before(interval), interval);
      later = snapshotBetween(interval, next);
      recordInterval(interval, new Blend(earlier, later, frequencies));
    }
    if (next.design !== interval.design) seconds += DESIGN_SECONDS;
    // One interval alone would cost two snapshots, so a task that has begun makes at least two.
    if (interval.end >= to || (seconds > TASK_SECONDS && blended !== 1)) break;
    [interval, earlier] = [next, later];
  }
  const kept = <Values extends Float32Array | Float64Array>(values: Values): Values =>
    done < samples ? (values.slice(0, done * count) as Values) : values;
  const end = Math.min(to, interval.end);
  return { from, to: end, intensity: kept(intensity), phase: kept(phase), slips, shortfalls: [...shortfalls] };
}

export const RECORD_FIELD: Task<FieldInput, FieldResult> = { name: 'recordField', run: recordSpan };
