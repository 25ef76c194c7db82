import type { ConfigFiles } from '../src/config/files.js';
import { type Hdf5Reader, readEnvelopeGrid } from './envelopes/read-grid.js';
import { parseOrbitFile } from './orbits/orbit-file.js';
import { parseTrack } from './orbits/track.js';
import { parseShc } from './shc.js';
import { parseHeightProfile, parseSpectrumTable } from './tables/curves.js';

/** Builds the readers for the files that a config names. The caller supplies the way to fetch their bytes. */
export function configFiles(
  fetch: (file: string) => { name: string; bytes: Uint8Array },
  readHdf5?: Hdf5Reader,
): ConfigFiles {
  return {
    coefficients(file, date) {
      const { bytes, name } = fetch(file);
      return parseShc(bytes, name, date);
    },
    heightProfile(source) {
      const { bytes, name } = fetch(source.file);
      return parseHeightProfile(bytes, name, source);
    },
    envelope: (source) => readEnvelopeGrid(fetch(source.file), source, readHdf5),
    spectrum(file) {
      const { bytes, name } = fetch(file);
      return parseSpectrumTable(bytes, name);
    },
    orbits(file, date) {
      const { bytes, name } = fetch(file);
      return parseOrbitFile(bytes, name, date);
    },
    track(file) {
      const { bytes, name } = fetch(file);
      return parseTrack(bytes, name);
    },
  };
}
