// Turns dropped files, or a config from anywhere else, into what the viewer starts from.
import { configFiles } from '../../../formats/config-files.js';
import { parseConfigText } from '../../../formats/config-text.js';
import { looksLikeHdf5 } from '../../../formats/hdf5/format.js';
import { RADIANS_PER_DEGREE } from '../../../src/base/constants.js';
import { formatBytes, quote } from '../../../src/base/format.js';
import { InputError } from '../../../src/base/input-error.js';
import { LIMITS } from '../../../src/base/limits.js';
import type { ConfigInput } from '../../../src/config/config.js';
import { createModel } from '../../../src/model/create-model.js';
import type { Model } from '../../../src/model/model.js';
import type { ScreenConfig } from '../../../src/sampling/parameters.js';
import { DEFAULT_SAMPLE_BUDGET } from '../../preview-data/types.js';
import { previewDataOf } from '../../preview-data/preview-data.js';
import { viewpointFacing } from '../../viewpoint.js';
import type { LiveConfig, Opened, Start } from './messages.js';
import type { Probes } from './probes.js';

const GPS_L1 = 1575.42e6;

/** The ray is that of the config's first screen, or else of its link or its spectrum. */
function probesFor({ config, link }: Model): Probes {
  const { spectrum, largestScale } = config.structure;
  const screen = Object.values(config.products).find((product): product is ScreenConfig => product.kind === 'screen');
  const observation = Object.values(config.products).find((product) => product.kind === 'observation');
  const stated: { kind: string; frequency?: number; pathLength?: number; distance?: number } = spectrum;
  const [down, east, south] = screen?.direction ?? link?.direction ?? [1, 0, 0];
  return {
    mode: observation ? 'sky' : 'slice',
    size: largestScale,
    stretch: 1.6,
    offset: 0,
    tilt: 0,
    turn: 0,
    zenith: Math.atan2(Math.hypot(east, south), down) / RADIANS_PER_DEGREE,
    azimuth: (Math.atan2(0 - east, south) / RADIANS_PER_DEGREE + 360) % 360,
    pathLength: screen?.length ?? link?.pathLength ?? config.layer?.thickness ?? stated.pathLength ?? 100e3,
    frequency: screen?.frequencies[0] ?? observation?.frequencies[0] ?? stated.frequency ?? GPS_L1,
    distance: screen?.distance ?? link?.distance ?? config.layer?.height ?? stated.distance ?? 350e3,
    time: 0,
  };
}

function opened(start: Start, model = createModel(start.config as ConfigInput)): Opened {
  const { field } = model.config;
  // The built-in coefficients follow from the date, and would only lengthen the URL.
  const isBuiltIn = field.kind !== 'parallel' && field.coefficients.source.startsWith('WMM-');
  const config = { ...model.config, field: isBuiltIn ? { ...field, coefficients: undefined } : field } as LiveConfig;
  return { ...start, config, probes: probesFor(model), facing: viewpointFacing(model.field.rotation[2]) };
}

const startOf = async (file: File, max: number): Promise<Uint8Array> =>
  new Uint8Array(await file.slice(0, max).arrayBuffer());

async function openOutput(file: File, verify: boolean): Promise<Opened> {
  const output = await (await import('../../../formats/hdf5/in-memory.js')).openOutputFile(file, { verify });
  try {
    const model = createModel(output.config);
    const preview = await previewDataOf(model, file.name, { output, samples: DEFAULT_SAMPLE_BUDGET });
    return opened({ fileName: file.name, config: output.config, preview }, model);
  } finally {
    output.close();
  }
}

/** The files that a config names are looked for among those dropped with it. */
async function openConfig(file: File, others: readonly File[]): Promise<Opened> {
  const small = others.filter(({ size }) => size <= LIMITS.tableBytes);
  const contents = await Promise.all(small.map((other) => startOf(other, LIMITS.tableBytes)));
  const files = configFiles((path) => {
    const name = path.split(/[\\/]/).pop()!;
    const bytes = contents[small.findIndex((other) => other.name === name)];
    if (bytes) return { name, bytes };
    throw new InputError(
      `${quote(name)} is needed too. Drop it together with the config; it may hold ${formatBytes(LIMITS.tableBytes)}.`,
    );
  });
  const { config, locate } = parseConfigText(await startOf(file, LIMITS.configBytes + 1), file.name, files);
  try {
    return opened({ fileName: file.name, config });
  } catch (error) {
    throw locate(error);
  }
}

export async function open(source: Start | readonly File[], verify = true): Promise<Opened> {
  if ('config' in source) return opened(source);
  const file = source.find(({ name }) => /\.(ya?ml|json|h5|hdf5?)$/i.test(name)) ?? source[0];
  const start = await startOf(file, 1024).catch(() => {
    throw new InputError(`${file.name} cannot be read. Drop a config or an HDF5 output, not a folder.`);
  });
  if (/\.(h5|hdf5?|partial)$/i.test(file.name) || looksLikeHdf5(start)) return openOutput(file, verify);
  return openConfig(
    file,
    source.filter((other) => other !== file),
  );
}
