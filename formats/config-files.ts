import { type ConfigFiles, NO_FILES } from '../src/config/files.js';
import { parseShc } from './shc.js';
import { parseHeightProfile, parseSpectrumTable } from './tables/curves.js';

/** The readers of the files that a config names, over any way of fetching their bytes. */
export function configFiles(fetch: (file: string) => { name: string; bytes: Uint8Array }): ConfigFiles {
  return {
    ...NO_FILES,
    coefficients(file, date) {
      const { bytes, name } = fetch(file);
      return parseShc(bytes, name, date);
    },
    heightProfile(source) {
      const { bytes, name } = fetch(source.file);
      return parseHeightProfile(bytes, name, source);
    },
    spectrum(file) {
      const { bytes, name } = fetch(file);
      return parseSpectrumTable(bytes, name);
    },
  };
}
