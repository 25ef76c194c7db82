// Reads arrays from a user's HDF5 file without an await, as loadConfig must. The HDF5 library can only be loaded
// asynchronously, so a child process loads it and hands the arrays back.
import { spawnSync } from 'node:child_process';
import { realpathSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { deserialize } from 'node:v8';
import { InputError } from '../../src/base/input-error.js';
import { MAX_FILE_VALUES, type NamedArray } from './arrays.js';

const TIMEOUT = 60_000;

/** It lists the datasets of numbers, and reads those that are wanted, with NetCDF's packing and fill values. */
const SCRIPT = `
import { readFileSync } from 'node:fs';
import { serialize } from 'node:v8';
import h5wasm from 'h5wasm/node';
const { path, wanted, most } = JSON.parse(readFileSync(0, 'utf8'));
(await h5wasm.ready).activate_throwing_error_handler();
const arrays = [];
function read(dataset) {
  const attribute = (key) => (key in dataset.attrs ? dataset.attrs[key].value : undefined);
  const number = (key) => (attribute(key) === undefined ? undefined : Number(attribute(key)[0] ?? attribute(key)));
  const [fill, scale = 1, offset = 0] = ['_FillValue', 'scale_factor', 'add_offset'].map(number);
  return {
    values: Float64Array.from(dataset.value, (value) => (Number(value) === fill ? NaN : Number(value) * scale + offset)),
    units: attribute('units')?.toString(),
    dimensions: dataset.shape.map((_, k) => dataset.get_attached_scales(k)[0]?.slice(1)),
  };
}
const file = new h5wasm.File(path, 'r');
for (const name of file.paths()) {
  const dataset = file.get(name);
  if (dataset?.type !== 'Dataset' || ![0, 1].includes(dataset.metadata.type) || !dataset.shape?.length) continue;
  const isWanted = wanted.includes(name.split('/').at(-1).toLowerCase().replace(/[^a-z\\d]/g, ''));
  const fits = dataset.shape.reduce((count, length) => count * length) <= most;
  arrays.push({ name, shape: dataset.shape, ...(isWanted && fits && read(dataset)) });
}
process.stdout.write(serialize(arrays));
`;

/** `wanted` are the last parts of the datasets' paths, in lower case and with only their letters and digits. */
export function readHdf5Arrays(path: string, wanted: readonly string[]): NamedArray[] {
  const input = JSON.stringify({ path: realpathSync(path), wanted, most: MAX_FILE_VALUES });
  // The script finds the library from its working folder, as this module would.
  const options = { cwd: dirname(fileURLToPath(import.meta.url)), input, timeout: TIMEOUT, maxBuffer: 2 ** 30 };
  const { status, stdout, stderr } = spawnSync(process.execPath, ['--input-type=module', '-e', SCRIPT], options);
  if (status === 0) return deserialize(stdout) as NamedArray[];
  if (String(stderr).includes('ERR_MODULE_NOT_FOUND')) {
    throw new InputError(`${path} is HDF5, but the package h5wasm is not installed. Install it, or give a .npy file.`);
  }
  const problem = /filter|plugin/i.test(String(stderr))
    ? 'is compressed with a filter that cannot be read here. Save it with gzip, or with no compression'
    : 'is damaged or truncated, or another program is writing it. Save it again';
  throw new InputError(`${path} ${problem}.`);
}
