// Septentrio's ISMR: a table with no header, and a row for each satellite and minute.
import { formatNumber, quote } from '../../../src/base/format.js';
import { InputError } from '../../../src/base/input-error.js';
import { MIN_SAMPLES_PER_MINUTE } from '../../../src/observation/monitors.js';
import { type Chunk, type ExportPlan, streamedDraft } from '../draft.js';
import { checkOneWay, type Links, linksOf, selectLinks } from '../links.js';
import type { WriterOptions } from '../options.js';
import type { Source } from '../source.js';
import type { Picks } from '../subsets.js';
import { parsePeriod, picksDuring } from '../time-selection.js';
import { ismrRow, passThrough, svidOf } from './ismr-row.js';
import { allSignalsOf, type GnssFormat, nominalCn0, type Station, stationsOf } from './satellites.js';

const FORMAT: GnssFormat = {
  name: 'ISMR',
  canHold: (satellite) => svidOf(satellite) !== undefined,
  signalsOf: (satellite) => allSignalsOf(satellite).slice(0, 3),
};
const ROW_BYTES = 320;

function checkSampling({ name, attributes }: Source, { interval, index }: WriterOptions): void {
  if (interval !== undefined || ['time', 'epoch', 'minute'].some((axis) => Object.hasOwn(index ?? {}, axis)))
    throw new InputError(
      'ISMR has a row for each minute, which is made from every sample. Choose minutes with --time.',
    );
  const [rate, duration] = [Number(attributes.rate), Number(attributes.duration)];
  if (duration >= 60 && 60 * rate >= MIN_SAMPLES_PER_MINUTE) return;
  throw new InputError(
    `ISMR needs whole minutes of at least ${MIN_SAMPLES_PER_MINUTE} samples, but ${name} has ${formatNumber(duration)} s ` +
      `at ${formatNumber(rate)} Hz. Observe for longer, or at a higher rate.`,
  );
}

function* rowsOf(links: Links, { tracked }: Station, minutes: Picks, cn0: number): Iterable<Chunk> {
  const inOrder = tracked.toSorted((a, b) => svidOf(a.name)! - svidOf(b.name)!);
  for (let k = 0; k < minutes.count; k++) {
    const rows = inOrder.map((link) => ismrRow(links, link, minutes.indexAt(k), cn0) ?? '');
    yield [rows.join(''), (k + 1) / minutes.count];
  }
}

export async function planIsmr(whole: Source, path: string, options: WriterOptions): Promise<ExportPlan> {
  const cn0 = nominalCn0(options);
  // The series stay whole, since lock times and the phase's filter depend on what came before a minute.
  const chosen = selectLinks(whole, { ...options, time: undefined, interval: undefined }, FORMAT.name);
  checkOneWay(chosen, FORMAT.name);
  checkSampling(chosen, options);
  const links = { ...linksOf(chosen), step: 1 / Number(chosen.attributes.rate) };
  const { time = '..' } = options;
  const minutes = picksDuring(links.arrays.s4.axes[3], parsePeriod(time, links.time.units));
  if (minutes.count === 0)
    throw new InputError(`time: ${whole.name} has no whole minute at ${quote(time)}. Give a longer period within it.`);
  const { stations, warnings } = await stationsOf(links, FORMAT, path, options.signal);
  const indices = Array.from({ length: minutes.count }, (_, k) => minutes.indexAt(k));
  if (!stations.some(({ tracked }) => tracked.some((link) => indices.some((index) => passThrough(links, link, index)))))
    throw new InputError('no chosen satellite is in view for a whole minute. Choose other satellites or times.');
  const files = stations.map((station) => ({
    path: station.path,
    ...streamedDraft(ROW_BYTES * minutes.count * station.tracked.length, () => rowsOf(links, station, minutes, cn0)),
  }));
  return { files, warnings };
}
