import { readMarks } from '../../formats/runs/file-marks.js';
import { readConfigFile } from '../../formats/runs/load-config.js';
import { isOutputFile } from '../../formats/runs/open-output.js';
import { createModel } from '../model/create-model.js';
import type { Model } from '../model/model.js';

export interface ConfigOverrides {
  readonly seed?: number;
  readonly ensemble?: number;
}

/** Runs a step on the model of a config file, or of an output's stored config. Problems get the file's name and line. */
export async function withModel<Result>(
  path: string,
  overrides: ConfigOverrides,
  step: (model: Model) => Result | Promise<Result>,
): Promise<Result> {
  const { config, locate } = isOutputFile(path)
    ? { config: (await readMarks(path)).config, locate: (error: unknown) => error }
    : readConfigFile(path);
  const { seed = config.seed, ensemble = config.ensemble } = overrides;
  try {
    return await step(createModel({ ...config, seed, ensemble }));
  } catch (error) {
    throw locate(error);
  }
}
