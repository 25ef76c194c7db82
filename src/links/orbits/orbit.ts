// A satellite's orbit as a config stores it: rows of numbers in the order of time. docs/sky.md lists the columns.
import type { Vector3 } from '../../numerics/vector.js';
import type { Span } from '../spans.js';

export type OrbitKind = 'keplerian' | 'almanac' | 'glonass' | 'sgp4' | 'tabulated';

/** The first number is the record's time, in GPS seconds. */
export type OrbitRecord = readonly number[];

export interface Orbit {
  readonly kind: OrbitKind;
  /** Such as G05, or the name in a TLE file. */
  readonly name: string;
  /** In the NORAD catalogue. */
  readonly number?: number;
  readonly records: readonly OrbitRecord[];
  /** Seconds between the records of a tabulated orbit. */
  readonly step?: number;
  /** When the satellite was flagged as unhealthy, in GPS seconds. The records that said so are left out. */
  readonly unhealthy?: readonly Span[];
}

/** The ECEF position in metres, as a function of seconds since some epoch. */
export type PositionAt = (t: number) => Vector3;

/** The letter of each system in RINEX and SP3. */
export const SYSTEMS: Readonly<Record<string, string>> = {
  G: 'gps',
  R: 'glonass',
  E: 'galileo',
  C: 'beidou',
  J: 'qzss',
  I: 'navic',
  S: 'sbas',
};

export const isGnssName = (name: string): boolean => /^[A-Z]\d\d$/.test(name) && name[0] in SYSTEMS;

export const gnssName = (system: string, number: number): string => `${system}${String(number).padStart(2, '0')}`;
