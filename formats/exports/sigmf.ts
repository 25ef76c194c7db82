// SigMF recordings of the channel: the complex gain that multiplies a baseband signal. See github.com/sigmf/SigMF.
import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import { formatNumber } from '../../src/base/format.js';
import { InputError } from '../../src/base/input-error.js';
import { SOFTWARE } from '../hdf5/format.js';
import { basebandGain, type Channel, observedChannels, propagatedChannels } from './channels.js';
import { type Chunk, type ExportPlan, type FileDraft, runsOf, streamedDraft } from './draft.js';
import { pathsFor, withoutEnding } from './file-names.js';
import type { WriterOptions } from './options.js';
import { listOf } from './selection.js';
import type { Source } from './source.js';

const VERSION = '1.2.2';
const DESCRIPTION =
  'Ionospheric scintillation, as the gain that multiplies a baseband signal whose carrier is exp(+i omega t). ' +
  'It is 0 while the source is out of view.';
const CHUNK_SAMPLES = 2 ** 18;
const SAMPLE_BYTES = 8;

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
  return {
    files: [
      { path: `${withoutEnding(path)}.sigmf-data`, ...data },
      jsonFile(`${withoutEnding(path)}.sigmf-meta`, metadata),
    ],
    metadata,
  };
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
