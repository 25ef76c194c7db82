// Resolves `sources`: reads orbit files, applies `select`, and gives each source its name and trajectory.
import { formatCount, quote } from '../base/format.js';
import { atKey, ConfigError, type ConfigPath } from '../base/input-error.js';
import type { ConfigFiles } from '../config/files.js';
import type { ParsedSource } from '../config/sky.js';
import { SKY_LIMITS } from '../config/sky-orbits.js';
import { faultOf } from '../links/orbits/check-record.js';
import { nominalOrbits } from '../links/orbits/nominal.js';
import { isGnssName, type Orbit } from '../links/orbits/orbit.js';
import { selector } from '../links/selection.js';
import type { SkyMember, SourceConfig, SourceGroup } from '../links/sky.js';
import type { Trajectory } from '../links/trajectory.js';
import { checkSelection, readOrbits } from './resolve-sky-files.js';
import { aboveGround, ecefOf } from './resolve-sky-receivers.js';

/** Stored orbits may have been edited, so they are checked as a file's are. */
function checkOrbit({ kind, records, step }: Orbit, path: ConfigPath): void {
  const hint = 'These orbits were written by the program: name their file again.';
  if (kind === 'tabulated' && !step) throw new ConfigError([...path, 'step'], `missing. ${hint}`);
  records.forEach((record, k) => {
    const fault = k > 0 && record[0] <= records[k - 1][0] ? 'it is out of order' : faultOf(kind, record);
    if (fault) throw new ConfigError([...path, 'records', k], `${fault}. ${hint}`);
  });
}

/** `date` is near the time for which orbits are wanted. */
export function resolveSource(parsed: ParsedSource, files: ConfigFiles, date: string, path: ConfigPath): SourceConfig {
  const { file, select, orbits, constellation } = parsed;
  if (file) {
    const contents = file.map((name) => atKey([...path, 'file'], () => files.orbits(name, date)));
    return readOrbits(contents, parsed, path);
  }
  orbits?.forEach((orbit, k) => checkOrbit(orbit, [...path, 'orbits', k]));
  const satellites = orbits ?? (constellation && nominalOrbits(constellation).map(([name]) => ({ name })));
  if (satellites) checkSelection(satellites, select, [], path);
  return parsed as SourceConfig;
}

function membersOf(key: string, source: SourceConfig): SkyMember[] {
  const satellite = (name: string, trajectory: Trajectory): SkyMember =>
    isGnssName(name) ? { name, satellite: name, trajectory } : { name, trajectory };
  if ('orbits' in source) {
    return source.orbits.filter(selector(source.select)).map((orbit) => satellite(orbit.name, orbit));
  }
  if ('constellation' in source) {
    return nominalOrbits(source.constellation)
      .filter(([name]) => selector(source.select)({ name }))
      .map(([name, orbit]) => satellite(name, orbit));
  }
  if ('declination' in source) return [{ name: key, trajectory: { kind: 'celestial', ...source } }];
  return [{ name: key, trajectory: aboveGround({ kind: 'fixed', ecef: ecefOf(source) }, ['sources', key]) }];
}

/** Where a key repeats an earlier satellite's name, all its satellites take the key as a prefix: `nominal-G05`. */
export function buildSources(sources: Readonly<Record<string, SourceConfig>>): SourceGroup[] {
  const taken = new Set<string>();
  return Object.entries(sources).map(([key, source]) => {
    const plain = membersOf(key, source);
    const clashes = plain.some(({ name }) => taken.has(name));
    const members = clashes ? plain.map((member) => ({ ...member, name: `${key}-${member.name}` })) : plain;
    for (const { name } of members) {
      if (taken.has(name))
        throw new ConfigError(['sources', key], `two sources are named ${quote(name)}. Rename this key.`);
      taken.add(name);
    }
    if (taken.size > SKY_LIMITS.sources) {
      throw new ConfigError(
        ['sources', key],
        `there are over ${formatCount(SKY_LIMITS.sources)} sources. Choose some with select.`,
      );
    }
    return 'orbits' in source ? { key, members, select: source.select, periods: source.periods } : { key, members };
  });
}
