// The attributes that identify a file as ours, and its version.
import { quote } from '../../src/base/format.js';
import { InputError } from '../../src/base/input-error.js';
import { VERSION } from '../../src/base/version.js';
import { axesOf, type RunPlan } from '../../src/run/run-plan.js';
import { singleValue } from './attributes.js';

/** The newest version that this release reads. */
export const FORMAT_VERSION = 2;

/** The lowest format version that describes this run's file. Readers of version 1 assume that axes hold numbers. */
export function formatVersionOf({ products }: RunPlan): number {
  return products.flatMap(axesOf).some(({ labels }) => labels) ? 2 : 1;
}

export const SOFTWARE = `striations ${VERSION}`;

/** The root's `format`. Only a whole, finished file says "striations". */
export const FORMATS = {
  output: 'striations',
  shard: 'striations-shard',
  unfinished: 'striations-unfinished',
} as const;

export const STATISTICS = ['mean', 'std', 'minimum', 'maximum'] as const;

const SIGNATURE = [0x89, 0x48, 0x44, 0x46, 0x0d, 0x0a, 0x1a, 0x0a];

/** MATLAB's version 7.3 files are HDF5 behind a header of 512 bytes. */
export function looksLikeHdf5(start: Uint8Array): boolean {
  return [0, 512].some((offset) => SIGNATURE.every((byte, k) => start[offset + k] === byte));
}

/** Checks from the root's attributes that the file is a finished output or shard of ours. Returns true for a shard. */
export function checkMarks(root: ReadonlyMap<string, unknown>, name: string): boolean {
  const [format, version] = ['format', 'format_version'].map((key) => singleValue(root.get(key)));
  if (format === FORMATS.unfinished) {
    throw new InputError(`${name} is unfinished: its run was stopped, or is still going. Finish it with run --resume.`);
  }
  if (root.has('format') && format === undefined)
    throw new InputError(`${name} is damaged: its attributes cannot be read. Copy it again, or run its config again.`);
  if (format !== FORMATS.output && format !== FORMATS.shard) {
    const found = format === undefined ? 'it has no "format" attribute' : `its format is ${quote(format)}`;
    throw new InputError(
      `${name} is an HDF5 file, but not one that striations wrote: ${found}. Name an output of run; if this is one, it is damaged.`,
    );
  }
  if (Number(version) > FORMAT_VERSION) {
    throw new InputError(
      `${name} has format version ${version}, which is newer than the version ${FORMAT_VERSION} that this release reads. ` +
        'Upgrade striations.',
    );
  }
  if (!(Number.isInteger(version) && Number(version) >= 1))
    throw new InputError(`${name} is damaged: its format version is ${quote(version)}.`);
  return format === FORMATS.shard;
}
