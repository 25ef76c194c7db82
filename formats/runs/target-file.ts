// Files are written beside their target and renamed, so that a failure never harms what was there.
import { lstatSync, realpathSync, renameSync, rmSync, statfsSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { formatBytes } from '../../src/base/format.js';
import { InputError } from '../../src/base/input-error.js';
import { explainFileError, FileError } from './file-errors.js';

export interface TargetOptions {
  /** Replace an existing file. */
  readonly force?: boolean;
  /** Files that are being read, which even `force` does not replace. */
  readonly inputs?: readonly string[];
}

/** Refuses a target that must not be replaced. Returns its real path, so that a symbolic link stays one. */
export function checkTarget(path: string, { force, inputs = [] }: TargetOptions): string {
  try {
    if (path === '' || /[\\/]$/.test(path)) throw new InputError(`cannot write "${path}": name a file, not a folder.`);
    const found = lstatSync(path, { throwIfNoEntry: false }) && statSync(path);
    if (!found) return join(realpathSync(dirname(resolve(path))), basename(path));
    if (!found.isFile()) throw new InputError(`cannot write ${path}: it is a folder or a device. Name a file.`);
    const isTarget = (input: string): boolean => {
      const other = statSync(input, { throwIfNoEntry: false });
      return other?.ino === found.ino && other.dev === found.dev;
    };
    if (inputs.some(isTarget)) throw new InputError(`cannot write ${path}: it is also the input. Choose another name.`);
    if (!force) throw new InputError(`${path} exists already. Use --force to replace it, or choose another name.`);
    return realpathSync(path);
  } catch (error) {
    throw explainFileError(error, 'write', path);
  }
}

/** Stops before a write that the disk cannot take. */
export function checkRoom(path: string, bytes: number): void {
  const { bavail, bfree, bsize, blocks } = statfsSync(dirname(path));
  const free = (process.getuid?.() === 0 ? bfree : bavail) * bsize;
  // Some network file systems report no size at all.
  if (blocks === 0 || free >= bytes) return;
  throw new FileError(
    `cannot write ${path}: the disk is full, with ${formatBytes(free)} free where ${formatBytes(bytes)} more are needed. ` +
      'Free some space, or write to another disk.',
  );
}

/** Checks the target again, since a file may have appeared there in the meantime, and puts the new one in place. */
export function moveIntoPlace(temporary: string, path: string, options: TargetOptions): void {
  renameSync(temporary, checkTarget(path, options));
}

/** `write` gets the path of an empty file to fill. */
export async function writeAtomically(
  path: string,
  options: TargetOptions,
  write: (temporary: string) => unknown,
): Promise<void> {
  const temporary = `${checkTarget(path, options)}.${process.pid}.partial`;
  let created = false;
  try {
    writeFileSync(temporary, '');
    created = true;
    await write(temporary);
    moveIntoPlace(temporary, path, options);
  } catch (error) {
    if (created) rmSync(temporary, { force: true });
    throw explainFileError(error, 'write', path);
  }
}
