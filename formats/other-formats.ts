// Names the files that users give in place of a text file or a table, and says what to do with each.
import { InputError } from '../src/base/input-error.js';

/** What the start of such a file matches, what the file is, and what to do. */
type Format = readonly [signature: RegExp, name: string, hint: string];

const fromPython = (reader: string): string => `Read it in Python with ${reader}, and save the columns as CSV.`;

/* eslint-disable no-control-regex */
const BINARY_FORMATS: readonly Format[] = [
  [
    /^MATLAB \d\.\d MAT-file/,
    'a MATLAB MAT-file',
    'Save the columns from MATLAB as CSV, with writetable or writematrix.',
  ],
  [/^\x89HDF\r\n/, 'an HDF5 or netCDF-4 file', fromPython('h5py or xarray')],
  [/^CDF[\x01\x02\x05]/, 'a netCDF file', fromPython('xarray')],
  [/^\xcd[\xf2\xf3][\x00\x60][\x01\x02]/, 'a NASA CDF file', fromPython('cdflib')],
  [/^\x0e\x03\x13\x01/, 'an HDF4 file', fromPython('pyhdf')],
  [/^\x93NUMPY/, 'a NumPy .npy file', 'Save the array as text, with numpy.savetxt.'],
  [/^SIMPLE {2}= +T/, 'a FITS file', fromPython('astropy')],
  [/^SR\x00[\x04\x06]/, 'an IDL save file', fromPython('scipy.io.readsav')],
  [/^PAR1\x15/, 'a Parquet file', fromPython('pandas')],
  [/^PK\x03\x04/, 'a zip archive or a workbook (.xlsx, .ods)', 'Unpack it, or save it as CSV.'],
  [/^\xd0\xcf\x11\xe0/, 'an Excel workbook (.xls) or another Office file', 'Save it as CSV or plain text.'],
  [/^\x1f\x8b/, 'packed by gzip', 'Unpack it first, with gzip -d.'],
  [/^\x1f\x9d/, 'packed by Unix compress (.Z)', 'Unpack it first, with gzip -d.'],
  [/^(BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|\x28\xb5\x2f\xfd)/, 'packed by bzip2, xz, 7-Zip or zstd', 'Unpack it first.'],
  [/^%PDF-\d/, 'a PDF document', 'Copy its contents into a text file.'],
  [/^\{\\rtf/, 'a rich-text (RTF) document', 'Save it as plain text.'],
  [/^(\x89PNG|\xff\xd8\xff)/, 'a picture', 'Give the numbers that it was drawn from.'],
];
/* eslint-enable no-control-regex */

const TEXT_FORMATS: readonly Format[] = [
  [
    /RINEX VERSION \/ TYPE|CRINEX VERS/,
    'a RINEX file',
    "Write one satellite's time and carrier phase to a CSV file, for example with georinex in Python.",
  ],
  [/IONEX VERSION \/ TYPE/, 'an IONEX file of TEC maps', 'Give a table with one sample to a row.'],
  [/^\s*<(!doctype html|html)/i, 'a web page, perhaps the login page of an archive', 'Download the file again.'],
  [/^\s*<\?xml/, 'an XML file', 'Save the columns as CSV.'],
  [/^\s*(\[\s*)?\{\s*"/, 'a JSON file', 'Save the columns as CSV.'],
];

function refuseFormat(formats: readonly Format[], start: string, name: string, wanted: string): void {
  const [, format, hint] = formats.find(([signature]) => signature.test(start)) ?? [];
  if (format) throw new InputError(`${name}: this is ${format}, not ${wanted}. ${hint}`);
}

export const refuseBinaryFormat = (bytes: Uint8Array, name: string): void =>
  refuseFormat(BINARY_FORMATS, String.fromCharCode(...bytes.subarray(0, 40)), name, 'a text file');

/** These hold rows of numbers, which a reader of tables might otherwise take for its own. */
export const refuseTextFormat = (text: string, name: string): void =>
  refuseFormat(TEXT_FORMATS, text.slice(0, 100), name, 'a table');
