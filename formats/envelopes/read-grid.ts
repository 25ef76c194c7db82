// Reads an envelope's grid from a file, whose format is known by its content.
import { InputError } from '../../src/base/input-error.js';
import type { EnvelopeFileContents, ParsedEnvelopeGrid } from '../../src/config/envelope-grid.js';
import { looksLikeHdf5 } from '../hdf5/format.js';
import { decodeText } from '../text.js';
import {
  ARRAY_KEYS,
  AXIS_KEYS,
  gridFromArrays,
  keysToFind,
  lettersOf,
  type NamedArray,
  USUAL_NAMES,
} from './arrays.js';
import { looksLikeNpy, parseNpy } from './npy.js';
import { gridFromTable } from './table.js';

export type Hdf5Reader = (path: string, wanted: readonly string[]) => NamedArray[];

/** The first characters of formats that are often mistaken for ours, and what to do about each. */
const OTHER_FORMATS = {
  'PK\x03\x04': 'a ZIP archive, such as .npz or .xlsx. Save one array with numpy.save, or the table as CSV',
  'CDF\x01': 'a classic NetCDF file. Convert it with "nccopy -k nc4"',
  'CDF\x02': 'a classic NetCDF file. Convert it with "nccopy -k nc4"',
  'MATLAB 5': 'a MATLAB file before version 7.3. Save it with -v7.3',
};

/** Browsers have no `readHdf5`. */
export function readEnvelopeGrid(
  { name, bytes }: { name: string; bytes: Uint8Array },
  source: ParsedEnvelopeGrid,
  readHdf5?: Hdf5Reader,
): EnvelopeFileContents {
  if (looksLikeNpy(bytes)) return gridFromArrays([parseNpy(bytes, name)], source, name);
  if (looksLikeHdf5(bytes)) {
    if (!readHdf5)
      throw new InputError(`${name} is HDF5, which a config cannot name here. Give it as .npy or a table.`);
    const named = [...AXIS_KEYS, ...ARRAY_KEYS].map((key) => source[key]).filter((value) => typeof value === 'string');
    const wanted = [
      ...named.map((path) => lettersOf(path.split('/').at(-1)!)),
      ...keysToFind(source).flatMap((key) => USUAL_NAMES[key]),
    ];
    return gridFromArrays(readHdf5(name, wanted), source, name);
  }
  const start = String.fromCharCode(...bytes.subarray(0, 8));
  const other = Object.entries(OTHER_FORMATS).find(([mark]) => start.startsWith(mark));
  if (other) throw new InputError(`${name} is ${other[1]}.`);
  return gridFromTable(decodeText(bytes, name), source, name);
}
