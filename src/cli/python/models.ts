// The model that a request from Python asks for. The last one is kept, since a loop mostly changes only the seed.
import { dirname, isAbsolute, join } from 'node:path';
import { configFiles } from '../../../formats/config-files.js';
import { applySettings, blameSetting, parseSetting, type Setting } from '../../../formats/config-settings.js';
import { type ConfigSource, parseConfigText } from '../../../formats/config-text.js';
import { readHdf5Arrays } from '../../../formats/envelopes/hdf5.js';
import { isOutputFile } from '../../../formats/runs/open-output.js';
import { readUserFile } from '../../../formats/runs/read-file.js';
import { LIMITS } from '../../base/limits.js';
import { configSchema } from '../../config/config.js';
import { parseWith } from '../../config/parse.js';
import { createModel } from '../../model/create-model.js';
import type { Model } from '../../model/model.js';
import { resolveConfig } from '../../model/resolve-config.js';
import { withModel } from '../config-argument.js';

export interface ModelRequest {
  /** The path of a config or an output, or the config itself. */
  readonly config: string | Readonly<Record<string, unknown>>;
  readonly overrides: Readonly<Record<string, unknown>>;
  readonly seed?: unknown;
}

interface Loaded extends Pick<ConfigSource, 'locate'> {
  readonly model: Model;
  /** The bytes of each file that went into the model, by its path. */
  readonly files: ReadonlyMap<string, Uint8Array>;
}

let last: (Loaded & { readonly key: string }) | undefined;

function load(config: ModelRequest['config'], settings: readonly Setting[]): Loaded {
  const files = new Map<string, Uint8Array>();
  const read = (path: string, limit: number): Uint8Array => files.set(path, readUserFile(path, limit)).get(path)!;
  const named = configFiles((file) => {
    const name = typeof config === 'string' && !isAbsolute(file) ? join(dirname(config), file) : file;
    return { name, bytes: read(name, LIMITS.tableBytes) };
  }, readHdf5Arrays);
  const source = typeof config === 'string' && parseConfigText(read(config, LIMITS.configBytes), config, named, settings);
  const locate = source ? source.locate : (error: unknown): unknown => blameSetting(error, settings) ?? error;
  try {
    const resolved = source || resolveConfig(applySettings(config, settings), named);
    return { model: createModel(resolved.config), locate, files };
  } catch (error) {
    throw locate(error);
  }
}

/** Bytes are compared, because a file's time may not change when it is rewritten quickly. */
function isCurrent({ files }: Loaded): boolean {
  try {
    return [...files].every(([path, bytes]) => Buffer.compare(readUserFile(path, bytes.length), bytes) === 0);
  } catch {
    return false;
  }
}

/** Only the sampling of a model depends on its seed. */
function withSeed(model: Model, seed: unknown): Model {
  if (seed === undefined) return model;
  return { ...model, config: { ...model.config, seed: parseWith(configSchema.shape.seed, seed, ['seed']) } };
}

/** Runs a step on the request's model. Problems in a config file get its name and line. */
export async function withRequestedModel<Result>(
  request: ModelRequest,
  step: (model: Model) => Result | Promise<Result>,
): Promise<Result> {
  const settings = Object.entries(request.overrides).map(([key, value]) => ({ ...parseSetting(`${key}=0`), value }));
  let { config, seed } = request;
  if (typeof config === 'string') {
    if (isOutputFile(config)) return withModel(config, { set: settings }, (model) => step(withSeed(model, seed)));
  } else if (!('seed' in request.overrides)) {
    const { seed: stated, ...rest } = config;
    [config, seed] = [rest, seed ?? stated];
  }
  const key = JSON.stringify([config, request.overrides], (_, value: unknown) =>
    typeof value === 'number' && !Number.isFinite(value) ? String(value) : value,
  );
  if (last?.key !== key || !isCurrent(last)) last = { ...load(config, settings), key };
  const { locate } = last;
  const model = withSeed(last.model, seed);
  try {
    return await step(model);
  } catch (error) {
    // A product that was written out in Python has no line in the file.
    throw (error as { path?: unknown[] }).path?.[0] === 'product' ? error : locate(error);
  }
}
