// RINEX 3.04 observations: what an ideal GNSS receiver would log behind the ionosphere.
import { phasePerTec, SPEED_OF_LIGHT } from '../../../src/base/constants.js';
import { clockOf } from '../../../src/links/orbits/clock.js';
import { listNames, type SkyPeriod } from '../../../src/links/sky-during.js';
import { motionOf } from '../../../src/links/trajectory.js';
import { isEmpty, overlap } from '../../../src/observation/timeline.js';
import { type Chunk, type ExportPlan, type FileDraft, runsOf, streamedDraft } from '../draft.js';
import { checkOneWay, type Links, linksOf, readSeries, selectLinks, skyOf } from '../links.js';
import type { WriterOptions } from '../options.js';
import { firstValue, type Source } from '../source.js';
import { withInterval } from '../time-selection.js';
import { splitTime } from '../utc.js';
import { vacuumPseudorange } from './pseudorange.js';
import { OBSERVABLES, observationHeader } from './rinex-header.js';
import { calendarFields, fixed } from './rinex-text.js';
import { allSignalsOf, nominalCn0, type SatelliteLink, type Station, stationsOf } from './satellites.js';
import { usualChannel } from './signals.js';

const FORMAT = 'RINEX';
const CHUNK_EPOCHS = 1024;
/** The Doppler shift is a central difference over twice this many seconds. */
const HALF_STEP = 1e-3;
const FIELD_BYTES = 16;

/** One satellite's lines for a run of epochs. `times` are those of the epochs from index `first` on. */
type LineMaker = (first: number, times: Float64Array) => (string | undefined)[];

function trackerOf(
  links: Links,
  sky: SkyPeriod,
  link: SatelliteLink,
  cn0: number,
): { channel: number; linesOf: LineMaker } {
  const { receiver, source, name, signals, passes } = link;
  const [antenna, orbit] = [sky.receivers[receiver].trajectory, sky.sources[source].trajectory];
  const clock = clockOf(orbit, sky.epoch);
  const channel = clock.channel ?? usualChannel(name);
  const rangeAt = vacuumPseudorange(motionOf(antenna, sky.epoch), motionOf(orbit, sky.epoch), clock);
  const linesOf: LineMaker = (first, times) => {
    if (passes.every((pass) => isEmpty(overlap(pass, [first, first + times.length])))) return [];
    const read = (array: string, ...carrier: number[]): ArrayLike<number> =>
      readSeries(links.arrays[array], [receiver, source, ...carrier], first, times.length);
    const [tec, pathTec] = [read('tec'), read('path_tec')];
    const fields = signals.map(({ carrier, frequency: base, channelSpacing = 0 }) => {
      const frequency = base + channel * channelSpacing;
      const wavelength = SPEED_OF_LIGHT / frequency;
      const [intensity, phase] = [read('intensity', carrier), read('phase', carrier)];
      return (k: number, range: number, rangeRate: number, lostLock: boolean): string => {
        // The TEC's share of the phase is taken at the signal's own frequency, and with the background.
        const refractive = (phasePerTec(frequency) * pathTec[k]) / (2 * Math.PI);
        const diffractive = (phase[k] - phasePerTec(links.frequencies[carrier]) * tec[k]) / (2 * Math.PI);
        // The code is delayed by as much as the TEC advances the carrier: 40.3 TEC / f² metres.
        const code = range + SPEED_OF_LIGHT * clock.groupDelay(times[k], frequency) - wavelength * refractive;
        const cycles = range / wavelength + refractive + diffractive;
        const strength = Math.max(0, cn0 + 10 * Math.log10(intensity[k]));
        const indicator = Math.max(1, Math.min(9, Math.floor(strength / 6)));
        return (
          `${fixed(code, 14, 3)} ${indicator}${fixed(cycles, 14, 3)}${lostLock ? 1 : ' '}${indicator}` +
          `${fixed(-rangeRate / wavelength, 14, 3)}  ${fixed(strength, 14, 3)}`
        );
      };
    });
    return Array.from(times, (t, k) => {
      if (Number.isNaN(tec[k])) return undefined;
      const [before, range, after] = [rangeAt(t - HALF_STEP), rangeAt(t), rangeAt(t + HALF_STEP)];
      const hasRisen = first + k > 0 && passes.some(([rise]) => rise === first + k);
      return `${name}${fields.map((field) => field(k, range, (after - before) / (2 * HALF_STEP), hasRisen)).join('  ')}\n`;
    });
  };
  return { channel, linesOf };
}

function draftStation(links: Links, sky: SkyPeriod, { receiver, path, tracked }: Station, cn0: number): FileDraft {
  const { time, start } = links;
  const bytes = tracked.reduce((sum, { passes, signals }) => {
    const epochs = passes.reduce((count, [first, end]) => count + end - first, 0);
    return sum + epochs * FIELD_BYTES * OBSERVABLES.length * signals.length;
  }, 0);
  function* chunks(): Iterable<Chunk> {
    const satellites = tracked.map((link) => ({ ...link, ...trackerOf(links, sky, link, cn0) }));
    const position = motionOf(sky.receivers[receiver].trajectory, sky.epoch).position(firstValue(time));
    yield [observationHeader(links, links.receivers[receiver], position, satellites), 0];
    for (const [first, count] of runsOf(time.length, CHUNK_EPOCHS)) {
      const times = time.read(first, count);
      const bySatellite = satellites.map(({ linesOf }) => linesOf(first, times));
      const epochs = Array.from(times, (t, k) => {
        const lines = bySatellite.flatMap((own) => own[k] ?? []);
        const [seconds, decimals] = splitTime(start, t, 7);
        return `> ${calendarFields(seconds).join(' ')}.${decimals}  0${fixed(lines.length, 3, 0)}\n${lines.join('')}`;
      });
      yield [epochs.join(''), (first + count) / time.length];
    }
  }
  return { path, ...streamedDraft(bytes, chunks) };
}

/** A solver takes the satellites' places from a navigation file, and no published one matches these orbits and clocks. */
function navigationWarnings({ sources }: SkyPeriod, stations: readonly Station[]): string[] {
  const used = new Set(stations.flatMap(({ tracked }) => tracked.map(({ source }) => source)));
  const names = sources
    .filter(({ trajectory }, k) => used.has(k) && ['circular', 'almanac', 'tabulated'].includes(trajectory.kind))
    .map(({ name }) => name);
  if (names.length === 0) return [];
  return [
    `no published navigation file has the orbits of ${listNames(names)}. ` +
      'To get the one that a solver needs, export again to a name that ends in .nav.',
  ];
}

export async function planRinex(whole: Source, path: string, options: WriterOptions): Promise<ExportPlan> {
  const cn0 = nominalCn0(options);
  const chosen = selectLinks(whole, { ...options, interval: undefined }, FORMAT);
  checkOneWay(chosen, FORMAT);
  const { step, start } = linksOf(chosen);
  // Solvers expect an epoch a second at most, on the multiples of the interval in GPS time.
  const interval = options.interval ?? (step * Math.max(1, Math.round(1 / step))).toPrecision(9);
  const links = linksOf(withInterval(chosen, interval, start.whole + start.fraction));
  const sky = skyOf(chosen, links, 'RINEX needs the orbits');
  // A fixed point may be named like a satellite, to stand for a geostationary one. A star with such a name is not one.
  const canHold = (_: string, k: number): boolean =>
    Boolean(sky.sources[k].satellite) || sky.sources[k].trajectory.kind === 'fixed';
  const format = { name: FORMAT, canHold, signalsOf: allSignalsOf };
  const { stations, warnings } = await stationsOf(links, format, path, options.signal);
  return {
    files: stations.map((station) => draftStation(links, sky, station, cn0)),
    warnings: [...warnings, ...navigationWarnings(sky, stations)],
  };
}
