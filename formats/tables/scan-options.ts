import type { DecimalMark } from './cells.js';

/** The units that a scan's values may be in. */
export const SCAN_UNITS = ['m-3', 'cm-3', 'rad', 'cycles', 'degrees', 'TECU', 'm-2'] as const;
export type ScanUnit = (typeof SCAN_UNITS)[number];

/** The units that its distances or times may be in. */
export const ALONG_UNITS = ['m', 'km', 'cm', 'ns', 'us', 'ms', 's', 'min', 'h', 'days', 'hhmmss'] as const;

/** Each settles what the file leaves open, or overrules what it says. */
export interface ScanOptions {
  /** The column of density, phase or TEC: its header, or its number from 1. */
  readonly column?: string;
  /** The unit of that column. */
  readonly unit?: ScanUnit;
  /** The base, if that column holds logarithms. */
  readonly log?: '10' | 'e';
  /** The radio frequency, in Hz, at which a column of TEC is turned into a phase. */
  readonly frequency?: number;
  /** The column of distance or time. With `none`, rows are taken as they come, `spacing` apart. */
  readonly along?: string;
  /** The unit of that column. */
  readonly alongUnit?: (typeof ALONG_UNITS)[number];
  /** Between samples, in m. */
  readonly spacing?: number;
  /** Turns time into distance, in m/s. */
  readonly speed?: number;
  /** Keeps the rows in which these columns hold these values, such as `{ Spacecraft: 'A' }`. */
  readonly where?: Readonly<Record<string, string | number>>;
  /** Values that mark a missing sample, besides the customary ones. */
  readonly fill?: readonly number[];
  readonly decimal?: DecimalMark;
}

/** What the reader has to tell. A note says what was done; a warning, that the result may be wrong. */
export interface Remarks {
  readonly notes: string[];
  readonly warnings: string[];
}
