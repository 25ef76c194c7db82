import type { File } from 'h5wasm';
import { quote } from '../../src/base/format.js';
import { InputError } from '../../src/base/input-error.js';
import { readAttribute } from './attributes.js';
import { FORMAT_VERSION, FORMATS, looksLikeHdf5 } from './format.js';
import type { Hdf5 } from './library.js';

/** Runs a step of reading, and takes any failure of HDF5's as damage to the file. */
export function reading<Result>(name: string, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    if (error instanceof InputError) throw error;
    const [, has, needs] =
      /truncated file: eof = (\d+).*stored_eof = (\d+)/.exec(String((error as Error).message)) ?? [];
    const problem = has ? `is truncated, with ${has} of its ${needs} bytes` : 'is damaged or truncated';
    throw new InputError(`${name} ${problem}. Copy it again, or run its config again.`, { cause: error });
  }
}

function checkMarks(file: File, name: string): string {
  const [format, version] = ['format', 'format_version'].map((key) => readAttribute(file, key));
  if (format === FORMATS.unfinished) {
    throw new InputError(`${name} is unfinished: its run was stopped, or is still going. Finish it with run --resume.`);
  }
  if (format !== FORMATS.output && format !== FORMATS.shard) {
    const found = format === undefined ? 'it has no "format" attribute' : `its format is ${quote(format)}`;
    throw new InputError(
      `${name} is an HDF5 file, but not one that striations wrote: ${found}. Name an output of run.`,
    );
  }
  if (Number(version) > FORMAT_VERSION) {
    throw new InputError(
      `${name} has format version ${version}, which is newer than the version ${FORMAT_VERSION} that this release reads. ` +
        'Upgrade striations.',
    );
  }
  if (!(Number.isInteger(Number(version)) && Number(version) >= 1))
    throw new InputError(`${name} is damaged: its format version is ${quote(version)}.`);
  return format;
}

/** Opens a finished output or shard. `start` is the file's first kilobyte, and `name` is for messages. */
export function openOurs(hdf5: Hdf5, path: string, name: string, start: Uint8Array): { file: File; isShard: boolean } {
  if (!looksLikeHdf5(start)) {
    const what = start.length === 0 ? 'is empty, and not' : 'is not';
    throw new InputError(`${name} ${what} an HDF5 file. Name an output of run.`);
  }
  const file = reading(name, () => new hdf5.File(path, 'r'));
  try {
    return { file, isShard: reading(name, () => checkMarks(file, name)) === FORMATS.shard };
  } catch (error) {
    file.close();
    throw error;
  }
}
