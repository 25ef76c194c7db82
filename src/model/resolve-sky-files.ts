// From the records of orbit files to the orbits that a resolved config holds.
import { formatCount, quote } from '../base/format.js';
import { ConfigError, type ConfigPath } from '../base/input-error.js';
import { damagedRecord, type FileProblem, type FileRecord, type OrbitFile } from '../config/files.js';
import type { ParsedSource } from '../config/sky.js';
import { SKY_LIMITS } from '../config/sky-orbits.js';
import { assembleOrbit } from '../links/orbits/assemble.js';
import { faultOf } from '../links/orbits/check-record.js';
import { isGnssName } from '../links/orbits/orbit.js';
import { type Named, selector, unmatchedChoice } from '../links/selection.js';
import type { OrbitsConfig, Selection } from '../links/sky.js';
import { listNames } from '../links/sky-during.js';

const problemsAbout = (problems: readonly FileProblem[], select?: Selection): FileProblem[] => {
  const isChosen = selector(select);
  return problems.filter(({ name, number }) => name !== undefined && isChosen({ name, number }));
};

/** Every choice must find a satellite. If a damaged record is the reason that it finds none, the message says so. */
export function checkSelection(
  satellites: readonly Named[],
  select: Selection | undefined,
  problems: readonly FileProblem[],
  path: ConfigPath,
): void {
  const missing = unmatchedChoice(satellites, select);
  if (missing === undefined) return;
  const hint = problemsAbout(problems, [missing]).at(0)?.message;
  const names = listNames(satellites.map(({ name }) => name));
  throw new ConfigError(
    [...path, 'select'],
    `no satellite matches ${quote(missing)}. ${hint ?? `Choose from ${names}.`}`,
  );
}

/** The records of each satellite. Different objects of one name, such as rocket bodies, get their numbers added. */
function bySatellite(records: readonly FileRecord[]): (Named & { readonly records: FileRecord[] })[] {
  const groups = new Map<string | number, Named & { records: FileRecord[] }>();
  for (const record of records) {
    const { name, number } = record;
    if (!groups.has(number ?? name)) groups.set(number ?? name, { name, number, records: [] });
    groups.get(number ?? name)!.records.push(record);
  }
  const counts = new Map<string, number>();
  for (const { name } of groups.values()) counts.set(name, (counts.get(name) ?? 0) + 1);
  const satellites = [...groups.values()].map((group) =>
    counts.get(group.name)! > 1 ? { ...group, name: `${group.name} (${group.number})` } : group,
  );
  return satellites.every(({ name }) => isGnssName(name))
    ? satellites.sort((a, b) => (a.name < b.name ? -1 : 1))
    : satellites;
}

/** Merged files can list a satellite that was never there, when a receiver put another's record under its number. */
function withoutCopies(records: readonly FileRecord[], problems: FileProblem[]): FileRecord[] {
  const keyOf = ({ values }: FileRecord): string => values.slice(0, 7).join();
  const broadcast = records.filter(({ kind }) => kind === 'keplerian');
  const owners = new Map<string, Set<string>>();
  for (const record of broadcast)
    owners.set(keyOf(record), (owners.get(keyOf(record)) ?? new Set<string>()).add(record.name));
  const real = new Set(broadcast.filter((record) => owners.get(keyOf(record))!.size === 1).map(({ name }) => name));
  return records.filter((record) => {
    const { kind, name, place } = record;
    const original =
      kind === 'keplerian' && !real.has(name) && [...owners.get(keyOf(record))!].find((other) => real.has(other));
    if (original) {
      const message = `${place}: ${name} has only copies of the records of ${original}, and was left out. If it matters, try a file from another source.`;
      problems.push({ name, message });
    }
    return !original;
  });
}

function limited(warnings: readonly string[]): readonly string[] | undefined {
  const shown = SKY_LIMITS.warnings - 1;
  if (warnings.length <= SKY_LIMITS.warnings) return warnings.length > 0 ? warnings : undefined;
  return [...warnings.slice(0, shown), `${formatCount(warnings.length - shown)} more records were left out.`];
}

export function readOrbits(
  files: readonly OrbitFile[],
  { select, includeUnhealthy }: ParsedSource,
  path: ConfigPath,
): OrbitsConfig {
  const problems = files.flatMap((file) => file.problems);
  const refuse = (problem: string): never => {
    throw new ConfigError([...path, 'file'], problem);
  };
  const isSound = ({ kind, name, number, values, place }: FileRecord): boolean => {
    const fault = faultOf(kind, values);
    if (fault) problems.push(damagedRecord(place, { name, number }, fault));
    return !fault;
  };
  const satellites = bySatellite(withoutCopies(files.flatMap((file) => file.records).filter(isSound), problems));
  if (satellites.length === 0)
    refuse(`no orbit could be read. ${problems[0]?.message ?? 'The file has no records: get it again.'}`);
  checkSelection(satellites, select, problems, path);
  const chosen = satellites.filter(selector(select));
  if (chosen.length > SKY_LIMITS.sources) {
    refuse(
      `it has ${formatCount(chosen.length)} satellites; the limit is ${formatCount(SKY_LIMITS.sources)}. Choose some with select.`,
    );
  }
  const assembled = chosen.map(({ name, number, records }) => {
    const [{ kind }] = records;
    if (records.some((record) => record.kind !== kind))
      refuse(`the files give ${name} in different formats. List each format under a key of its own.`);
    if (records.length > SKY_LIMITS.records)
      refuse(`${name} has over ${formatCount(SKY_LIMITS.records)} records. Give a shorter file.`);
    const step = kind === 'tabulated' ? records.reduce((max, record) => Math.max(max, record.step!), 0) : undefined;
    const candidates = includeUnhealthy ? records.map((record) => ({ ...record, isHealthy: true })) : records;
    return assembleOrbit({ kind, name, number, step }, candidates);
  });
  const relevant = [...problems.filter(({ name }) => name === undefined), ...problemsAbout(problems, select)].filter(
    ({ isExpected }) => !isExpected,
  );
  const warnings = [
    ...new Set(relevant.map(({ message }) => message)),
    ...assembled.flatMap((result) => result.warnings),
  ];
  return { select, orbits: assembled.map(({ orbit }) => orbit), warnings: limited(warnings) };
}
