import { dirname, isAbsolute, join } from 'node:path';
import { LIMITS } from '../../src/base/limits.js';
import type { ConfigFiles } from '../../src/config/files.js';
import type { Config } from '../../src/config/types.js';
import { configFiles } from '../config-files.js';
import { type ConfigSource, parseConfig } from '../config-text.js';
import { readUserFile } from './read-file.js';

function filesBeside(configPath: string): ConfigFiles {
  return configFiles((file) => {
    const name = isAbsolute(file) ? file : join(dirname(configPath), file);
    return { name, bytes: readUserFile(name, LIMITS.tableBytes) };
  });
}

export function readConfigFile(path: string): ConfigSource {
  return parseConfig(readUserFile(path, LIMITS.configBytes), path, filesBeside(path));
}

/** Reads a YAML or JSON config, with the files that it names, ready for `createModel`. */
export function loadConfig(path: string): Config {
  return readConfigFile(path).config;
}
