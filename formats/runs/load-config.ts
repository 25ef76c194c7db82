import { dirname, isAbsolute, join } from 'node:path';
import { LIMITS } from '../../src/base/limits.js';
import type { ConfigFiles } from '../../src/config/files.js';
import type { Config } from '../../src/config/types.js';
import { configFiles } from '../config-files.js';
import type { Setting } from '../config-settings.js';
import { type ConfigSource, parseConfigText } from '../config-text.js';
import { readHdf5Arrays } from '../envelopes/hdf5.js';
import { readUserFile } from './read-file.js';

function filesBeside(configPath: string): ConfigFiles {
  return configFiles((file) => {
    const name = isAbsolute(file) ? file : join(dirname(configPath), file);
    return { name, bytes: readUserFile(name, LIMITS.tableBytes) };
  }, readHdf5Arrays);
}

export function readConfigFile(path: string, settings?: readonly Setting[]): ConfigSource {
  return parseConfigText(readUserFile(path, LIMITS.configBytes), path, filesBeside(path), settings);
}

/**
 * Reads a YAML or JSON config, with the files that it names. The result is in SI units and degrees, with every default
 * filled in. Throws an InputError that names the file and the line.
 *
 * @example
 * const model = createModel({ ...loadConfig('gps-l1.yaml'), seed: 7 });
 */
export function loadConfig(path: string): Config {
  return readConfigFile(path).config;
}
