// Makes one satellite's orbit from the records that files hold for it, in any order and with repeats.
import { formatLength } from '../../base/format.js';
import { formatTime } from '../../geometry/time.js';
import { norm, subtract } from '../../numerics/vector.js';
import { type Span, unite } from '../spans.js';
import { FOLLOWERS, handoverTime, reachOf } from './ephemeris.js';
import type { Orbit, OrbitRecord } from './orbit.js';
import { tabulatedOutliers } from './tabulated-outliers.js';

export interface Candidate {
  readonly values: OrbitRecord;
  readonly isHealthy: boolean;
  /** The file and the line, for messages. */
  readonly place: string;
}

type Identity = Omit<Orbit, 'records' | 'unhealthy'>;

const timeOf = ({ values }: Candidate): number => values[0];

/** Metres. Sound broadcast records agree to a few metres, and to tens when they are hours apart. */
const MAX_DISAGREEMENT = 500;
/** Seconds. Records that are further apart are not compared, since both would be used far outside their fit. */
const MAX_COMPARED = { keplerian: 4.1 * 3600, glonass: 2.1 * 3600 };

/**
 * Finds broadcast records that agree with none of their neighbours.
 * After a manoeuvre the later records agree among themselves, so they stay.
 */
function broadcastOutliers(
  kind: 'keplerian' | 'glonass',
  name: string,
  records: readonly OrbitRecord[],
): Map<number, number> {
  const positions = records.map((record) => FOLLOWERS[kind](record, name, 0));
  const distance = (j: number, k: number): number => {
    const time = (records[j][0] + records[k][0]) / 2;
    return norm(subtract(positions[j](time), positions[k](time)));
  };
  // A repeated record must not confirm itself, so only records of other times count as neighbours.
  const neighbours = (k: number): number[] =>
    [-1, 1, -2, 2, -3, 3, -4, 4, -5, 5, -6, 6]
      .map((offset) => k + offset)
      .filter((j) => records[j] && records[j][0] !== records[k][0])
      .filter((j) => Math.abs(records[j][0] - records[k][0]) <= MAX_COMPARED[kind]);
  const isConfirmed = records.map((_, k) => neighbours(k).some((j) => distance(j, k) <= MAX_DISAGREEMENT));
  const outliers = new Map<number, number>();
  records.forEach((_, k) => {
    const others = isConfirmed[k] ? [] : neighbours(k);
    // A record with no neighbours cannot be judged, and stays. Of just two that disagree, neither can be trusted.
    if (others.length > 0) outliers.set(k, Math.min(...others.map((j) => distance(j, k))));
  });
  return outliers;
}

/** The times for which an unhealthy record is the one that a receiver would use. */
function unhealthySpans(identity: Identity, sorted: readonly Candidate[]): Span[] {
  const [before, after] = reachOf(identity);
  const times = [...new Set(sorted.map(timeOf))];
  const flagged = new Set(sorted.filter(({ isHealthy }) => !isHealthy).map(timeOf));
  const spans = times.map((time, k): Span => [
    Math.max(time - before, k > 0 ? handoverTime(identity, times[k - 1], time) : -Infinity),
    Math.min(time + after, k + 1 < times.length ? handoverTime(identity, time, times[k + 1]) : Infinity),
  ]);
  return unite(spans.filter((_, k) => flagged.has(times[k])));
}

/** Seconds. Galileo sends a record every ten minutes, which adds bulk and no accuracy. */
const MIN_SPACING = { keplerian: 1740, glonass: 600, almanac: 600, sgp4: 600, tabulated: 1e-3 };

/** Of records that come too close together the first is kept, unless a later one is needed to reach as far. */
function thin({ kind }: Identity, records: readonly OrbitRecord[]): OrbitRecord[] {
  const kept: OrbitRecord[] = [];
  records.forEach((record, k) => {
    const since = record[0] - (kept.at(-1)?.[0] ?? -Infinity);
    const endsRun = (records[k + 1]?.[0] ?? Infinity) - record[0] > MIN_SPACING[kind];
    if (since >= MIN_SPACING[kind] || (endsRun && since >= 600)) kept.push(record);
  });
  return kept;
}

/** The warnings name the records that were left out for being far off their neighbours. */
export function assembleOrbit(
  identity: Identity,
  candidates: readonly Candidate[],
): { orbit: Orbit; warnings: string[] } {
  const { kind, name } = identity;
  const sorted = candidates.toSorted((a, b) => timeOf(a) - timeOf(b));
  const isRepeat = (candidate: Candidate, before?: Candidate): boolean =>
    before?.values.every((value, k) => (kind === 'tabulated' && k > 0) || value === candidate.values[k]) ?? false;
  const healthy = sorted
    .filter(({ isHealthy }) => isHealthy)
    .filter((candidate, k, all) => !isRepeat(candidate, all[k - 1]));
  const records = healthy.map(({ values }) => values);
  let outliers = new Map<number, number>();
  if (kind === 'tabulated') outliers = tabulatedOutliers(records, identity.step!);
  if (kind === 'keplerian' || kind === 'glonass') outliers = broadcastOutliers(kind, name, records);
  const warnings = [...outliers].map(
    ([k, distance]) =>
      `${healthy[k].place}: the record of ${name} for ${formatTime(records[k][0])} is ${formatLength(Math.round(distance))} ` +
      'off its neighbours, and was left out. If the satellite matters at that time, try a file from another source.',
  );
  const unhealthy = unhealthySpans(identity, sorted);
  const kept = thin(
    identity,
    records.filter((_, k) => !outliers.has(k)),
  );
  return { orbit: { ...identity, records: kept, unhealthy: unhealthy.length ? unhealthy : undefined }, warnings };
}
