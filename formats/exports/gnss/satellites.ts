// Finds the sources that a GNSS format can hold, and the receivers that see them.
import { formatFrequency, quote } from '../../../src/base/format.js';
import { InputError } from '../../../src/base/input-error.js';
import { listNames } from '../../../src/links/sky-during.js';
import { pathsFor } from '../file-names.js';
import { type Link, type Links, linksInView } from '../links.js';
import type { WriterOptions } from '../options.js';
import { type ObservedSignal, observedSignals, satelliteOf, type Signal, SIGNALS, standInWarnings } from './signals.js';

/** dB-Hz, which is usual for GPS L1 in the open. */
const DEFAULT_CN0 = 45;

export function nominalCn0({ cn0 = DEFAULT_CN0 }: WriterOptions): number {
  if (typeof cn0 === 'number' && cn0 > 0 && cn0 < 100) return cn0;
  throw new InputError(`cn0: expected a number of dB-Hz between 0 and 100, such as 45, but found ${quote(cn0)}.`);
}

export interface Satellite {
  /** Such as G05. */
  readonly name: string;
  readonly signals: readonly ObservedSignal[];
}

export interface GnssFormat {
  readonly name: string;
  /** Whether it can hold this satellite, which is the source with this index. */
  canHold(satellite: string, source: number): boolean;
  /** The signals of a satellite that it has a place for. */
  signalsOf(satellite: string): readonly Signal[];
}

export const allSignalsOf = (satellite: string): readonly Signal[] => SIGNALS[satellite[0]];

/**
 * The RINEX name of each source, or undefined for one that the format cannot hold. A file has one G05, so if two keys
 * of the config give satellites of one system, as G05 and nominal-G05, only those of the first key are kept.
 */
export function satelliteNames(
  { sources }: Links,
  format: Omit<GnssFormat, 'signalsOf'>,
): { names: (string | undefined)[]; warnings: string[] } {
  const own = sources.map((source, k) => {
    const name = satelliteOf(source);
    return name && format.canHold(name, k) ? name : undefined;
  });
  const prefixOf = (k: number): string => sources[k].slice(0, -3);
  const firstOfSystem = (name: string): number => own.findIndex((other) => other?.[0] === name[0]);
  const names = own.map((name, k) => (name && prefixOf(k) === prefixOf(firstOfSystem(name)) ? name : undefined));
  const unnamed = sources.filter((_, k) => !own[k]);
  const repeated = sources.filter((_, k) => own[k] && !names[k]);
  const warnings = [
    unnamed.length > 0 &&
      `${format.name} holds only GNSS satellites with names such as G05, which leaves out ${listNames(unnamed)}.`,
    repeated.length > 0 &&
      `${format.name} holds one set of satellites for each system, which leaves out ${listNames(repeated)}. ` +
        `To export those instead, add --source ${quote(`${repeated[0].slice(0, -3) || repeated[0][0]}*`)}.`,
  ];
  return { names, warnings: warnings.filter((warning) => warning !== false) };
}

/** Each source as a satellite, or undefined for one that the format cannot hold. */
function satellitesOf(links: Links, format: GnssFormat): { satellites: (Satellite | undefined)[]; warnings: string[] } {
  const { sources, frequencies } = links;
  const { names, warnings } = satelliteNames(links, format);
  const satellites = names.map((name) => {
    const signals = name ? observedSignals(format.signalsOf(name), frequencies) : [];
    return name && signals.length > 0 ? { name, signals } : undefined;
  });
  const silent = sources.filter((_, k) => names[k] && !satellites[k]);
  if (silent.length > 0) {
    const carriers = listNames(frequencies.map(formatFrequency));
    warnings.push(`${format.name} has no signal at ${carriers} for ${listNames(silent)}, which leaves them out.`);
  }
  if (!satellites.some(Boolean)) {
    throw new InputError(
      `${warnings.join(' ')} Nothing is left. Observe GNSS satellites on a carrier such as L1, or export to .csv or .sigmf-meta.`,
    );
  }
  const standIns = satellites.flatMap((each) => (each ? standInWarnings(each.name[0], each.signals, frequencies) : []));
  return { satellites, warnings: [...warnings, ...new Set(standIns)] };
}

export interface SatelliteLink extends Link, Satellite {}

/** One receiver's file. Its links are in the order of the satellites' names. */
export interface Station {
  readonly receiver: number;
  readonly path: string;
  readonly tracked: readonly SatelliteLink[];
}

/** A GNSS file holds one receiver. If several are chosen, each file's name gains its receiver's. */
export async function stationsOf(
  links: Links,
  format: GnssFormat,
  path: string,
  signal?: AbortSignal,
): Promise<{ stations: Station[]; warnings: string[] }> {
  const { satellites, warnings } = satellitesOf(links, format);
  const inView = (await linksInView(links, signal))
    .flatMap((link) => (satellites[link.source] ? [{ ...link, ...satellites[link.source]! }] : []))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  if (inView.length === 0)
    throw new InputError('no GNSS satellite is in view at the chosen times. Choose other times.');
  const names = links.receivers.map((name) => [name]);
  const all = (names.length === 1 ? [path] : pathsFor(path, names)).map((own, receiver) => ({
    receiver,
    path: own,
    tracked: inView.filter((link) => link.receiver === receiver),
  }));
  const idle = all.filter(({ tracked }) => tracked.length === 0).map(({ receiver }) => links.receivers[receiver]);
  if (idle.length > 0)
    warnings.push(`no satellite is in view from ${listNames(idle)}, so no file is written for them.`);
  return { stations: all.filter(({ tracked }) => tracked.length > 0), warnings };
}
