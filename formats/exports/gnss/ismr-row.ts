// One satellite's minute, as the 62 columns of a Septentrio scintillation monitor's record.
import { deviationOf, meanOf, summarize } from '../../../src/arrays/summary.js';
import { WEEK } from '../../../src/geometry/time.js';
import { entryFrom, type Range } from '../../../src/observation/timeline.js';
import { detrended, SETTLING_SECONDS } from '../../../src/propagation/detrending.js';
import { type Links, readSeries } from '../links.js';
import { stepOf, TEC_UNIT } from '../source.js';
import type { SatelliteLink } from './satellites.js';
import { SIGNALS } from './signals.js';

/** For each system, runs of satellite numbers: the first, the last, and what Septentrio adds to make the SVID. */
// prettier-ignore
const SVID_RUNS: Readonly<Record<string, readonly (readonly [number, number, number])[]>> = {
  G: [[1, 37, 0]], R: [[1, 24, 37], [25, 30, 38]], E: [[1, 36, 70]], S: [[20, 40, 100], [41, 58, 157]],
  C: [[1, 40, 140], [41, 63, 182]], J: [[1, 10, 180]], I: [[1, 7, 190], [8, 14, 208]],
};

export function svidOf(satellite: string): number | undefined {
  const number = Number(satellite.slice(1));
  const run = SVID_RUNS[satellite[0]].find(([first, last]) => number >= first && number <= last);
  return run && number + run[2];
}

/** Seconds over which Phi01, Phi03, Phi10 and Phi30 are taken. */
const PHASE_WINDOWS = [1, 3, 10, 30];

const cell = (value: number, decimals: number): string => (Number.isFinite(value) ? value.toFixed(decimals) : 'nan');

/** A minute of one link, which lies wholly in `pass`. */
interface Minute {
  readonly links: Links;
  readonly link: SatelliteLink;
  readonly index: number;
  readonly samples: Range;
  readonly pass: Range;
}

/** The standard deviation of the filtered phase in each short window, averaged over the minute. */
function shortPhaseDeviations({ links, link, samples: [first, end], pass }: Minute, carrier: number): number[] {
  const { step, arrays } = links;
  const settling = Math.ceil(SETTLING_SECONDS / step);
  const from = Math.max(pass[0], first - settling);
  const phase = readSeries(arrays.phase, [link.receiver, link.source, carrier], from, end - from);
  const filtered = detrended(phase, step, settling - (first - from)).subarray(first - from);
  return PHASE_WINDOWS.map((seconds) => {
    if (seconds < 2 * step) return NaN;
    const deviations = new Float64Array(60 / seconds).map((_, k) => {
      const [start, stop] = [k, k + 1].map((edge) => entryFrom(1 / step, edge * seconds));
      return deviationOf(summarize(filtered.subarray(start, stop)));
    });
    return meanOf(summarize(deviations));
  });
}

/** The groups of columns that each of the three signals has. They are all `nan` for a signal that was not observed. */
function signalCells(
  minute: Minute,
  carrier: number | undefined,
  cn0: number,
): Record<'main' | 'lock' | 'fading', string[]> {
  if (carrier === undefined) return { main: Array(10).fill('nan'), lock: ['nan'], fading: Array(3).fill('nan') };
  const { links, link, index, samples, pass } = minute;
  const read = (name: string, first: number, count: number): Float32Array | Float64Array =>
    readSeries(links.arrays[name], [link.receiver, link.source, carrier], first, count);
  const power = summarize(read('intensity', samples[0], samples[1] - samples[0]));
  const [mean, highest, lowest] = [meanOf(power), power.maximum, power.minimum].map(
    (value) => cn0 + 10 * Math.log10(value),
  );
  const [s4, sigmaPhi] = ['s4', 'sigma_phi'].map((name) => read(name, index, 1)[0]);
  const phases = Number.isNaN(sigmaPhi) ? PHASE_WINDOWS.map(() => NaN) : shortPhaseDeviations(minute, carrier);
  return {
    // With no noise, S4 needs no correction. The last two are the divergence of code and carrier.
    main: [cell(mean, 1), ...[s4, 0, ...phases, sigmaPhi, NaN, NaN].map((value) => cell(value, 3))],
    lock: [cell((samples[1] - pass[0]) * links.step, 0)],
    // The SI index and its numerator, and then the slope of the phase spectrum.
    fading: [(highest - lowest) / (highest + lowest), highest - lowest, NaN].map((value) => cell(value, 3)),
  };
}

/** The TEC in TECU at each quarter's end, and its change over that quarter. The pass's last sample serves for later times. */
function tecCells({ links, link, index, samples: [first, end], pass }: Minute): string[] {
  const last = Math.min(end, pass[1] - 1);
  const tec = readSeries(links.arrays.path_tec, [link.receiver, link.source], first, last - first + 1);
  const atQuarter = (quarter: number): number =>
    tec[Math.min(last, entryFrom(1 / links.step, 60 * index + 15 * quarter)) - first] / TEC_UNIT;
  return [1, 2, 3, 4].flatMap((k) => [cell(atQuarter(k), 3), cell(atQuarter(k) - atQuarter(k - 1), 3)]);
}

/** The azimuth and elevation, in whole degrees, at the minute's last epoch. */
function angleCells({ links: { arrays }, link, index }: Minute): string[] {
  const epochs = arrays.azimuth.axes[2];
  const epoch = Math.min(epochs.length, entryFrom(1 / (stepOf(epochs) ?? 1), 60 * (index + 1))) - 1;
  const [azimuth, elevation] = [arrays.azimuth, arrays.elevation].map((array) =>
    Math.round(readSeries(array, [link.receiver, link.source], epoch, 1)[0]),
  );
  return [cell(azimuth % 360, 0), cell(elevation, 0)];
}

const samplesOfMinute = ({ step }: Links, index: number): Range => [
  entryFrom(1 / step, 60 * index),
  entryFrom(1 / step, 60 * (index + 1)),
];

/** The pass that lasts through the whole of a minute, if there is one. */
export function passThrough(links: Links, { passes }: SatelliteLink, index: number): Range | undefined {
  const [first, end] = samplesOfMinute(links, index);
  return passes.find(([rise, set]) => rise <= first && end <= set);
}

/** Undefined unless the satellite is in view for the whole minute. `cn0` is in dB-Hz. */
export function ismrRow(links: Links, link: SatelliteLink, index: number, cn0: number): string | undefined {
  const [samples, pass] = [samplesOfMinute(links, index), passThrough(links, link, index)];
  const indices = [link.receiver, link.source, link.signals[0].carrier];
  if (!pass || Number.isNaN(readSeries(links.arrays.s4, indices, index, 1)[0])) return undefined;
  const minute = { links, link, index, samples, pass };
  const [one, two, three] = [0, 1, 2].map((k) => {
    const signal = link.signals.find(({ code }) => code === SIGNALS[link.name[0]][k]?.code);
    return signalCells(minute, signal?.carrier, cn0);
  });
  const forTec = two.lock[0] === 'nan' ? three : two;
  const end = links.start.whole + 60 * (index + 1);
  const cells = [
    // The receiver's state, in column 4, and the version of Septentrio's converter, in column 26, are 0.
    [Math.floor(end / WEEK), (end % WEEK) + links.start.fraction, svidOf(link.name), 0, ...angleCells(minute)],
    [...one.main, ...tecCells(minute), ...one.lock, 0, ...forTec.lock, forTec.main[0], ...one.fading],
    [two, three].flatMap(({ main, lock, fading }) => [...main, ...lock, ...fading]),
    // The strength of each signal's phase spectrum.
    ['nan', 'nan', 'nan'],
  ];
  return `${cells.flat().join()}\n`;
}
