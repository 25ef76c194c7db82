import { applySettings, blameSetting, type Setting } from '../../formats/config-settings.js';
import type { ConfigSource } from '../../formats/config-text.js';
import type { ReadOptions } from '../../formats/hdf5/output.js';
import type { StoredFile } from '../../formats/hdf5/stored-file.js';
import { readConfigFile } from '../../formats/runs/load-config.js';
import { isOutputFile, withStoredFile } from '../../formats/runs/open-output.js';
import type { Config } from '../config/types.js';
import { createModel } from '../model/create-model.js';
import type { Model } from '../model/model.js';

export interface ConfigOverrides extends ReadOptions {
  readonly seed?: number;
  readonly ensemble?: number;
  readonly set?: readonly Setting[];
}

/**
 * Runs a step on the model of a config file, or of an output's stored config. Problems get the file's name and line.
 * For an output or a shard the step also gets the open file, from which `readOutput` gives the products.
 */
export async function withModel<Result>(
  path: string,
  overrides: ConfigOverrides,
  step: (model: Model, file?: StoredFile) => Result | Promise<Result>,
): Promise<Result> {
  const { set = [] } = overrides;
  async function run({ config, locate }: ConfigSource, file?: StoredFile): Promise<Result> {
    const { seed = config.seed, ensemble = config.ensemble } = overrides;
    try {
      return await step(createModel({ ...config, seed, ensemble }), file);
    } catch (error) {
      throw locate(error);
    }
  }
  if (!isOutputFile(path)) return run(readConfigFile(path, set));
  const locate = (error: unknown): unknown => blameSetting(error, set) ?? error;
  const runStored = (file: StoredFile): Promise<Result> =>
    run({ config: applySettings(file.config, set) as Config, locate }, file);
  return withStoredFile(path, runStored, overrides);
}
