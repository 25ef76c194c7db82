// SigMF recordings of the channel: the complex gain that multiplies a baseband signal. See github.com/sigmf/SigMF.
import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import { formatFrequency, formatNumber } from '../../src/base/format.js';
import { InputError } from '../../src/base/input-error.js';
import { NAMED_FREQUENCIES } from '../../src/config/units.js';
import { SOFTWARE } from '../hdf5/format.js';
import { type Chunk, type ExportPlan, type FileDraft, runsOf, streamedDraft } from './draft.js';
import { pathsFor, withoutEnding } from './file-names.js';
import { linksInView, linksOf, readSeries, selectLinks, withOneSeed } from './links.js';
import type { WriterOptions } from './options.js';
import { listOf, select } from './selection.js';
import { firstValue, type Source, type SourceArray, stepOf } from './source.js';
import { picksDuring } from './time-selection.js';
import { utcFormatter } from './utc.js';

const VERSION = '1.2.2';
const EXTENSION = { name: 'striations', version: '1.0.0', optional: true };
const DESCRIPTION =
  'Ionospheric scintillation, as the gain that multiplies a baseband signal whose carrier is exp(+i omega t). ' +
  'It is 0 while the source is out of view.';
const CHUNK_SAMPLES = 2 ** 18;
const SAMPLE_BYTES = 8;

/** One recording. The three records at the end are added to its metadata. */
interface Channel {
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

async function observedChannels(whole: Source, options: WriterOptions): Promise<Channel[]> {
  const links = linksOf(selectLinks(whole, options, 'SigMF'));
  const { arrays, step, frequencies } = links;
  const firstTime = firstValue(links.time);
  const datetime = utcFormatter(links.start, 6)(firstTime);
  // A short period may hold no epoch, so the receiver's place comes from the whole observation.
  const places = linksOf(selectLinks(whole, { ...options, time: undefined, interval: undefined }, 'SigMF')).arrays;
  const epochs = places.receiver_height.axes[1];
  const epoch = picksDuring(epochs, [-Infinity, firstTime]).count - 1;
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

function propagatedChannels(whole: Source, options: WriterOptions): Channel[] {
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
function basebandGain({ intensity, phase, indices }: Channel, first: number, count: number): Uint8Array {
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

/** The text is made when the file's turn comes, since it holds the hashes of the files before it. */
const jsonFile = (path: string, text: () => string): FileDraft => ({
  path,
  ...streamedDraft(1024, () => [[text(), 1]]),
});

const toJson = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;

function recordingOf(channel: Channel, path: string): { files: FileDraft[]; metadata(): string } {
  const { length } = channel.phase.axes.at(-1)!;
  const hash = createHash('sha512');
  const data = streamedDraft(SAMPLE_BYTES * length, function* (): Iterable<Chunk> {
    for (const [first, count] of runsOf(length, CHUNK_SAMPLES)) {
      const bytes = basebandGain(channel, first, count);
      hash.update(bytes);
      yield [bytes, (first + count) / length];
    }
  });
  const metadata = (): string =>
    toJson({
      global: {
        'core:datatype': 'cf32_le',
        'core:version': VERSION,
        'core:sample_rate': Number((1 / channel.step).toPrecision(10)),
        'core:description': DESCRIPTION,
        'core:recorder': SOFTWARE,
        'core:sha512': hash.copy().digest('hex'),
        ...channel.global,
      },
      captures: [{ 'core:sample_start': 0, ...channel.capture }],
      annotations: channel.annotations ?? [],
    });
  return { files: [{ path: `${withoutEnding(path)}.sigmf-data`, ...data }, jsonFile(path, metadata)], metadata };
}

/** One channel takes the name that was asked for. Several get names of their own, and a collection that lists them. */
export async function planSigmf(source: Source, path: string, options: WriterOptions): Promise<ExportPlan> {
  if (listOf(options.variables).length > 0)
    throw new InputError('SigMF holds the complex gain, which is made of intensity and phase. Leave out --variable.');
  const channels =
    source.kind === 'propagation' ? propagatedChannels(source, options) : await observedChannels(source, options);
  if (channels[0].step > 1) {
    throw new InputError(
      `SigMF needs a sample a second or more, but these are ${formatNumber(channels[0].step)} s apart. ` +
        'Take them more often, or export to .csv or .mat.',
    );
  }
  if (channels.length === 1) return { files: recordingOf(channels[0], path).files };
  const name = basename(withoutEnding(path));
  const paths = pathsFor(
    path,
    channels.map(({ names }) => names),
  );
  const recordings = channels.map((channel, k) =>
    recordingOf({ ...channel, global: { 'core:collection': name, ...channel.global } }, paths[k]),
  );
  const collection = (): string => {
    const streams = recordings.map(({ metadata }, k) => ({
      name: basename(withoutEnding(paths[k])),
      hash: createHash('sha512').update(metadata()).digest('hex'),
    }));
    return toJson({
      collection: { 'core:version': VERSION, 'core:description': DESCRIPTION, 'core:streams': streams },
    });
  };
  const index = jsonFile(`${withoutEnding(path)}.sigmf-collection`, collection);
  return { files: [...recordings.flatMap(({ files }) => files), index] };
}
