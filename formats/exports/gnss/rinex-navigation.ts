// A RINEX 3.04 navigation file with the orbits and clocks of an observation's satellites.
import { InputError } from '../../../src/base/input-error.js';
import { leapSeconds, utcToGps, WEEK } from '../../../src/geometry/time.js';
import { clockOf } from '../../../src/links/orbits/clock.js';
import { constantsOf, elementsOf } from '../../../src/links/orbits/keplerian.js';
import type { OrbitRecord } from '../../../src/links/orbits/orbit.js';
import type { Terminal } from '../../../src/links/sky-during.js';
import { motionOf } from '../../../src/links/trajectory.js';
import { type Chunk, type ExportPlan, streamedDraft } from '../draft.js';
import { linksOf, selectLinks, skyOf } from '../links.js';
import type { WriterOptions } from '../options.js';
import type { Source } from '../source.js';
import { fitGlonass, fitKeplerian } from './fit-ephemeris.js';
import { calendarFields, fixed, headerLine, openingLines } from './rinex-text.js';
import { satelliteNames } from './satellites.js';

const FORMAT = 'a RINEX navigation file';
/** Seconds between fitted records. GLONASS has them on quarter hours of UTC, and a circle needs no more either. */
const SPACING = { coarse: 900, fine: 120 };
/** BeiDou counts its weeks from this GPS week. */
const BEIDOU_WEEK = 1356;
/** Galileo's flags for an I/NAV message on E1-B and E5b, with the clock for that pair. */
const INAV = 517;
/** The stated accuracy of a range, in metres. */
const ACCURACY = 2;
const RECORD_BYTES = 8 * 81;

const exponential = (value: number): string =>
  (Math.abs(value) < 1e-99 ? 0 : value)
    .toExponential(12)
    .replace(/e([+-])(\d+)$/, (_, sign: string, digits: string) => `E${sign}${digits.padStart(2, '0')}`)
    .padStart(19);

/** `time` is on the system's own time scale. */
const recordText = (name: string, time: number, rows: readonly (readonly number[])[]): string =>
  rows
    .map(
      (row, k) =>
        `${k ? '    ' : `${name} ${calendarFields(Math.round(time)).join(' ')}`}${row.map(exponential).join('')}\n`,
    )
    .join('');

/** `issue` tells a satellite's records apart. */
function keplerianText(name: string, record: OrbitRecord, issue: number): string {
  const k = elementsOf(record);
  const [system, toe] = [name[0], k.toe - constantsOf(name).lag];
  const week = Math.floor(toe / WEEK) - (system === 'C' ? BEIDOU_WEEK : 0);
  const delays = { E: [k.tgd2, k.tgd], C: [k.tgd, k.tgd2], I: [k.tgd] }[system] ?? [k.tgd, issue];
  // The last field is GPS's fit interval in hours, and is 0 or absent for the other systems.
  const last = { G: [4], C: [0], J: [0] }[system] ?? [];
  return recordText(name, toe + k.tocMinusToe, [
    [k.af0, k.af1, k.af2],
    [issue, k.crs, k.deltaN, k.m0],
    [k.cuc, k.e, k.cus, k.sqrtA],
    [toe % WEEK, k.cic, k.omega0, k.cis],
    [k.i0, k.crc, k.omega, k.omegaDot],
    [k.iDot, system === 'E' ? INAV : 0, week, 0],
    [ACCURACY, 0, ...delays],
    [toe % WEEK, ...last],
  ]);
}

function glonassText(name: string, record: OrbitRecord): string {
  const [time, clockBias, clockRate, channel] = [record[0], ...record.slice(10)];
  const utc = time - leapSeconds(time);
  const kilometres = (axis: number): number[] => [1, 4, 7].map((first) => record[first + axis] / 1e3);
  return recordText(name, utc, [
    [clockBias, clockRate, utc % WEEK],
    [...kilometres(0), 0],
    [...kilometres(1), channel],
    [...kilometres(2), 0],
  ]);
}

/** The records that the observation's own navigation file had, or else fitted ones. */
function recordsOf(name: string, { trajectory, spans }: Terminal, epoch: number): readonly OrbitRecord[] {
  if (trajectory.kind === 'keplerian' || trajectory.kind === 'glonass') return trajectory.records;
  const satellite = { name, epoch, motion: motionOf(trajectory, epoch), clock: clockOf(trajectory, epoch) };
  const isGlonass = name[0] === 'R';
  const spacing = isGlonass || trajectory.kind === 'circular' ? SPACING.coarse : SPACING.fine;
  const lag = isGlonass ? leapSeconds(epoch) : constantsOf(name).lag;
  // A solver takes a Galileo record only after its time, so the first record comes before the first signal left.
  const counts = spans.flatMap(([from, to]) => {
    const [first, last] = [Math.floor((epoch - lag + from - 1) / spacing), Math.ceil((epoch - lag + to) / spacing)];
    return Array.from({ length: last - first + 1 }, (_, k) => first + k);
  });
  return [...new Set(counts)].map((count) =>
    isGlonass
      ? fitGlonass(satellite, utcToGps(count * spacing), spacing / 2)
      : fitKeplerian(satellite, count * spacing + lag),
  );
}

export function planNavigation(whole: Source, path: string, options: WriterOptions): ExportPlan {
  // The orbits are the same for every seed of an ensemble.
  const hasSeeds = whole.arrays[0].axes.some(({ name }) => name === 'seed');
  const index = { ...(hasSeeds && { seed: 0 }), ...options.index };
  const chosen = selectLinks(whole, { ...options, index }, FORMAT);
  const links = linksOf(chosen);
  const { sources, epoch } = skyOf(chosen, links, `${FORMAT} holds the orbits`);
  // SBAS has records of another kind, which are not written.
  const canHold = (name: string, k: number): boolean => Boolean(sources[k].satellite) && name[0] !== 'S';
  const { names, warnings } = satelliteNames(links, { name: FORMAT, canHold });
  const satellites = names.flatMap((name, k) => (name ? [{ name, terminal: sources[k] }] : []));
  if (satellites.length === 0)
    throw new InputError(`${warnings.join(' ')} Nothing is left. Observe a GNSS constellation.`);
  function* chunks(): Iterable<Chunk> {
    const header = [
      ...openingLines('N: GNSS NAV DATA', [...new Set(satellites.map(({ name }) => name[0]))]),
      headerLine('For simulated observations only.', 'COMMENT'),
      headerLine(fixed(leapSeconds(epoch), 6, 0), 'LEAP SECONDS'),
      headerLine('', 'END OF HEADER'),
    ];
    yield [header.join(''), 0];
    for (const [k, { name, terminal }] of satellites.entries()) {
      const texts = recordsOf(name, terminal, epoch).map((record, count) =>
        name[0] === 'R' ? glonassText(name, record) : keplerianText(name, record, 1 + (count % 240)),
      );
      yield [texts.join(''), (k + 1) / satellites.length];
    }
  }
  const bytes = RECORD_BYTES * satellites.length * (2 + Number(chosen.attributes.duration) / SPACING.coarse);
  return { files: [{ path, ...streamedDraft(bytes, chunks) }], warnings };
}
