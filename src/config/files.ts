import { quote } from '../base/format.js';
import { ConfigError, type ConfigPath, InputError } from '../base/input-error.js';
import type { GaussCoefficients } from '../geometry/spherical-harmonics.js';
import type { Orbit } from '../links/orbits/orbit.js';
import type { TrackRow } from '../links/track.js';
import type { EnvelopeFiles } from './envelope-grid.js';

/** One record of an orbit file, for the satellite and the kind of orbit that it names. */
export interface FileRecord extends Omit<Orbit, 'records' | 'unhealthy'> {
  readonly values: readonly number[];
  readonly isHealthy: boolean;
  /** The file and the line, for messages. */
  readonly place: string;
}

/** A record that could not be read. */
export interface FileProblem extends Partial<Pick<Orbit, 'name' | 'number'>> {
  readonly message: string;
  /** True for a sound record of a kind that is not read. It is mentioned only if its satellite is missed. */
  readonly isExpected?: boolean;
}

export interface OrbitFile {
  readonly records: readonly FileRecord[];
  readonly problems: readonly FileProblem[];
}

export interface ProfileFile {
  readonly file: string;
  readonly heightColumn?: string;
  readonly densityColumn?: string;
  readonly heightUnit?: 'm' | 'km';
  readonly densityUnit?: 'm-3' | 'cm-3';
}

/** Reads the files that a config names. The core has no file system, so its caller passes these functions in. */
export interface ConfigFiles extends EnvelopeFiles {
  coefficients(file: string, date: string): GaussCoefficients;
  /** Rising heights in m, and densities in m-3. */
  heightProfile(source: ProfileFile): { heights: readonly number[]; densities: readonly number[] };
  /** Rising wavenumbers in rad/m, and the two-sided spectrum in m-5. */
  spectrum(file: string): { wavenumbers: readonly number[]; values: readonly number[] };
  /** `date` is near the time that is wanted. It settles which of every 1,024 weeks an almanac means. */
  orbits(file: string, date: string): OrbitFile;
  /** `start` is the date from which the rows' seconds count, if the file has dates. */
  track(file: string): { start?: string; rows: readonly TrackRow[] };
}

function refuse(file: string): never {
  throw new InputError(`${quote(file)} cannot be read from here. Use loadConfig of striations/formats, in Node.`);
}

export const NO_FILES: ConfigFiles = {
  coefficients: refuse,
  heightProfile: ({ file }) => refuse(file),
  spectrum: refuse,
  orbits: refuse,
  track: refuse,
  envelope: ({ file }) => refuse(file),
};

/** Checks two columns that a table, or the config itself, gave as a curve. */
export function checkCurve(xs: readonly number[], ys: readonly number[], path: ConfigPath): void {
  if (xs.length !== ys.length) {
    throw new ConfigError(path, `${xs.length} entries, against ${ys.length} values. Give one for each value.`);
  }
  const at = xs.findIndex((x, k) => k > 0 && x <= xs[k - 1]);
  if (at >= 0) throw new ConfigError([...path, at], `${xs[at]} follows ${xs[at - 1]}. List them in rising order.`);
}

/** `fault` is a clause that says what is wrong. */
export const damagedRecord = (place: string, satellite: Omit<FileProblem, 'message'>, fault: string): FileProblem => ({
  ...satellite,
  message:
    `${place}: ${satellite.name ? `a record of ${satellite.name}` : 'a record'} is damaged and was left out: ` +
    `${fault.replace(/\p{Cc}/gu, '?')}. Mend it, or get the file again.`,
});
