// The receivers and sources of one period, and what a user should know about their orbits in it.
import { formatNumber, quote } from '../base/format.js';
import { InputError } from '../base/input-error.js';
import { DAY, gpsSeconds } from '../geometry/time.js';
import { intervalOf } from '../numerics/interpolation.js';
import { coverageOf, cutOrbit, orbitPosition } from './orbits/ephemeris.js';
import type { Orbit } from './orbits/orbit.js';
import { isNamedIn } from './selection.js';
import type { LayerConfig, Sky, SkyMember, SourceGroup } from './sky.js';
import { formatSpans, intersect, type Span, unite, without } from './spans.js';
import { cutTrack, type Track } from './track.js';

/** One end of a link. */
export interface Terminal extends SkyMember {
  /** When its position is known and it is healthy, in seconds since the period's start. */
  readonly spans: readonly Span[];
}

/** Plain data, which holds only what the period needs. */
export interface SkyPeriod {
  readonly layer: LayerConfig;
  /** The start, in GPS seconds. */
  readonly epoch: number;
  readonly receivers: readonly Terminal[];
  readonly sources: readonly Terminal[];
  readonly warnings: readonly string[];
}

/** Seconds that are kept at each end of a period, for the light time and for work that reaches past the ends. */
const MARGIN = 120;

export const withMargin = ([from, to]: Span): Span => [from - MARGIN, to + MARGIN];

/** Some names, for a message. */
export const listNames = (names: readonly string[]): string =>
  names.length > 12 ? `${names.slice(0, 10).join(', ')} and ${names.length - 10} more` : names.join(', ');

function receiverDuring(receiver: SkyMember, period: Span): Terminal {
  const cut = (track: Track): Track => {
    const known: Span = [track.start + track.rows[0][0], track.start + track.rows[track.rows.length - 1][0]];
    if (known[0] <= period[0] + 1e-3 && period[1] <= known[1] + 1e-3) return cutTrack(track, withMargin(period));
    throw new InputError(
      `the track of the receiver ${quote(receiver.name)} covers ${formatSpans([known])}, but the observation runs ` +
        `from ${formatSpans([period])}. Change start or duration, or extend the track.`,
    );
  };
  const whole = receiver.trajectory;
  const trajectory =
    whole.kind === 'track' ? cut(whole) : whole.kind === 'offset' ? { ...whole, from: cut(whole.from) } : whole;
  return { ...receiver, trajectory, spans: [[0, period[1] - period[0]]] };
}

/** Refuses a period that the file, taken as a whole, does not cover. */
function checkCoverage({ key, periods }: SourceGroup, orbits: readonly Orbit[], period: Span): void {
  const refuse = (problem: string, hint: string): never => {
    throw new InputError(`sources.${key} ${problem}, but the observation runs from ${formatSpans([period])}. ${hint}`);
  };
  if (periods && without([period], periods).length > 0) {
    refuse(
      periods.length ? `was stored with orbits only for ${formatSpans(periods)}` : 'was stored with no orbits',
      'Name the orbit file again with the key file, in place of orbits and periods.',
    );
  }
  const covered = unite(orbits.flatMap((orbit) => [...coverageOf(orbit), ...(orbit.unhealthy ?? [])]));
  if (without([period], covered).length === 0) return;
  refuse(
    covered.length ? `has orbits for ${formatSpans(covered)}` : 'has too few records to give an orbit',
    'Change start or duration, or give a file for that time; file takes a list.',
  );
}

/** Days between the period and the nearest record. */
function ageOf({ records }: Orbit, period: Span): number {
  const times = records.map(([time]) => time);
  const age = (time: number): number => {
    const k = intervalOf(times, time);
    return Math.min(...times.slice(k, k + 2).map((other) => Math.abs(other - time)));
  };
  return Math.max(...period.map(age)) / DAY;
}

const STALE_DAYS = 14;

/** Why a satellite may be missing or doubtful, and what to do about it. */
const PROBLEMS = {
  unhealthy: ['flagged as unhealthy', 'Set includeUnhealthy: true beside the file to use such orbits anyway.'],
  decayed: ['decayed, according to SGP4,', 'Give elements from nearer that date.'],
  unknown: ['without an orbit', 'A file that is merged from many stations, or an SP3 file, has fewer gaps.'],
} as const;

function problemOf(orbit: Orbit, period: Span): { spans: Span[]; problem?: keyof typeof PROBLEMS } {
  const spans = without(intersect([period], coverageOf(orbit)), orbit.unhealthy ?? []);
  if (intersect([period], orbit.unhealthy ?? []).length > 0) return { spans, problem: 'unhealthy' };
  if (orbit.kind === 'sgp4' && spans.length > 0) {
    const position = orbitPosition(orbit, 0);
    if (withMargin(period).some((time) => Number.isNaN(position(time)[0]))) return { spans: [], problem: 'decayed' };
  }
  return { spans, problem: without([period], spans).length > 0 ? 'unknown' : undefined };
}

function sourcesDuring(group: SourceGroup, period: Span, warnings: string[]): Terminal[] {
  const orbits = group.members.flatMap(({ trajectory }) => ('records' in trajectory ? [trajectory] : []));
  if (orbits.length === 0) return group.members.map((member) => ({ ...member, spans: [[0, period[1] - period[0]]] }));
  checkCoverage(group, orbits, period);
  const states = orbits.map((orbit, k) => ({ member: group.members[k], orbit, ...problemOf(orbit, period) }));
  for (const [problem, [words, hint]] of Object.entries(PROBLEMS)) {
    const affected = states.filter((state) => state.problem === problem);
    const lost = affected.find(({ orbit, spans }) => !spans.length && isNamedIn(orbit, group.select));
    if (lost) {
      throw new InputError(
        `sources.${group.key}: ${lost.orbit.name} is ${words} from ${formatSpans([period])}. Take it out of select. ${hint}`,
      );
    }
    if (affected.length === 0) continue;
    warnings.push(
      `sources.${group.key}: ${listNames(affected.map(({ orbit }) => orbit.name))} ${affected.length > 1 ? 'are' : 'is'} ` +
        `${words} for some or all of the observation, and left out for that time. ${hint}`,
    );
  }
  const usable = states.filter(({ spans }) => spans.length > 0);
  const stale = usable.map(({ orbit }) => orbit).filter((orbit) => ageOf(orbit, period) > STALE_DAYS);
  if (stale.length > 0) {
    warnings.push(
      `sources.${group.key}: the elements of ${listNames(stale.map(({ name }) => name))} are up to ` +
        `${formatNumber(Math.max(...stale.map((orbit) => ageOf(orbit, period))), 2)} days from the observation, so ` +
        'positions may be off by tens of kilometres or more. Give a file from nearer that date.',
    );
  }
  return usable.map(({ member, orbit, spans }) => ({
    ...member,
    trajectory: cutOrbit(orbit, [withMargin(period)]),
    spans: spans.map(([from, to]) => [from - period[0], to - period[0]]),
  }));
}

/** `start` is an ISO 8601 date, and `duration` is in seconds. Throws an InputError for a time outside a file. */
export function skyDuring(sky: Sky, start: string, duration: number): SkyPeriod {
  if (sky.groups.length === 0) {
    throw new InputError('an observation needs sources. Add some, such as "sources: { gps: { constellation: gps } }".');
  }
  const epoch = gpsSeconds(start);
  const period: Span = [epoch, epoch + duration];
  const warnings: string[] = [];
  // A span that reaches the end must do so exactly, although GPS seconds are rounded.
  const exact = (terminal: Terminal): Terminal => ({
    ...terminal,
    spans: terminal.spans.map(([from, to]) => [from, to === period[1] - epoch ? duration : to]),
  });
  const receivers = sky.receivers.map((receiver) => exact(receiverDuring(receiver, period)));
  const sources = sky.groups.flatMap((group) => sourcesDuring(group, period, warnings)).map(exact);
  if (sources.length === 0) throw new InputError(`no source is left to observe. ${warnings.join(' ')}`);
  return { layer: sky.layer, epoch, receivers, sources, warnings };
}
