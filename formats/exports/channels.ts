// The channels of a product: for each link and carrier, the complex gain that multiplies a baseband signal.
import { formatFrequency } from '../../src/base/format.js';
import { InputError } from '../../src/base/input-error.js';
import { NAMED_FREQUENCIES } from '../../src/config/units.js';
import { linksInView, linksOf, readSeries, selectLinks, withOneSeed } from './links.js';
import type { WriterOptions } from './options.js';
import { select } from './selection.js';
import { firstValue, type Source, type SourceArray, stepOf } from './source.js';
import { picksDuring } from './time-selection.js';
import { utcFormatter } from './utc.js';

/** It declares the fields that name a link. docs/consumers/striations.sigmf-ext.md defines them. */
const EXTENSION = { name: 'striations', version: '1.0.0', optional: true };

/** The last three fields go into the metadata of the channel's SigMF recording. */
export interface Channel {
  /** The names that tell its files from the others. */
  readonly names: readonly string[];
  readonly intensity: SourceArray;
  readonly phase: SourceArray;
  /** Its indices on every axis but time. */
  readonly indices: readonly number[];
  /** Seconds between samples. */
  readonly step: number;
  readonly global?: object;
  readonly capture: object;
  readonly annotations?: readonly object[];
}

const carrierName = (hertz: number): string =>
  Object.keys(NAMED_FREQUENCIES).find((name) => NAMED_FREQUENCIES[name] === hertz) ??
  formatFrequency(hertz).replace(' ', '');

export async function observedChannels(whole: Source, options: WriterOptions): Promise<Channel[]> {
  const links = linksOf(selectLinks(whole, options, 'SigMF'));
  const { arrays, step, frequencies } = links;
  const firstTime = firstValue(links.time);
  const datetime = utcFormatter(links.start, 6)(firstTime);
  // A short period may hold no epoch, so the receiver's place comes from the whole observation.
  const places = linksOf(selectLinks(whole, { ...options, time: undefined, interval: undefined }, 'SigMF')).arrays;
  const epochs = places.receiver_height.axes[1];
  const epoch = Math.max(0, picksDuring(epochs, [-Infinity, firstTime]).count - 1);
  const placeOf = (receiver: number): number[] =>
    ['longitude', 'latitude', 'height'].map((key) => readSeries(places[`receiver_${key}`], [receiver], epoch, 1)[0]);
  return (await linksInView(links, options.signal)).flatMap(({ receiver, source, passes }) =>
    frequencies.map((frequency, k) => ({
      names: [links.receivers[receiver], links.sources[source], carrierName(frequency)],
      intensity: arrays.intensity,
      phase: arrays.phase,
      indices: [receiver, source, k],
      step,
      global: {
        'core:extensions': [EXTENSION],
        'striations:receiver': links.receivers[receiver],
        'striations:source': links.sources[source],
      },
      capture: {
        'core:frequency': frequency,
        'core:datetime': datetime,
        'core:geolocation': { type: 'Point', coordinates: placeOf(receiver) },
      },
      annotations: passes.map(([first, end]) => ({
        'core:sample_start': first,
        'core:sample_count': end - first,
        'core:label': 'in view',
      })),
    })),
  );
}

export function propagatedChannels(whole: Source, options: WriterOptions): Channel[] {
  const variables = ['receiver_intensity', 'receiver_phase'];
  if (!whole.arrays.some(({ name }) => name === variables[0])) {
    throw new InputError(
      `SigMF holds a series in time, which ${whole.name} lacks. Give it receiverTimes, and a drift or a link that moves.`,
    );
  }
  const source = select(whole, { ...options, variables }, { keepsAxes: true });
  const [intensity, phase] = withOneSeed(source, 'SigMF').arrays;
  const [frequency, time] = phase.axes;
  const step = stepOf(time);
  if (!step)
    throw new InputError(`SigMF needs a sample rate, but only one sample of ${whole.name} is chosen. Take more.`);
  return Array.from(frequency.read(0, frequency.length), (hertz, k) => ({
    ...{ names: [carrierName(hertz)], intensity, phase, indices: [k], step },
    capture: { 'core:frequency': hertz },
  }));
}

/** Our field goes with exp(−iωt), and baseband signals with exp(+iωt). So the gain is the field's conjugate. */
export function basebandGain({ intensity, phase, indices }: Channel, first: number, count: number): Uint8Array {
  const [powers, phases] = [intensity, phase].map((array) => readSeries(array, indices, first, count));
  const samples = new Float32Array(2 * count);
  for (let k = 0; k < count; k++) {
    if (Number.isNaN(powers[k])) continue;
    const amplitude = Math.sqrt(powers[k]);
    samples[2 * k] = amplitude * Math.cos(phases[k]);
    samples[2 * k + 1] = -amplitude * Math.sin(phases[k]);
  }
  return new Uint8Array(samples.buffer);
}
