// Every file is written under a claim, and takes its name only when it is whole. So a failure never harms what was there.
import { readlinkSync, realpathSync, renameSync, statfsSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { formatBytes } from '../../src/base/format.js';
import { InputError } from '../../src/base/input-error.js';
import { Claim } from './claim.js';
import { explainFileError, FileError } from './file-errors.js';

export interface TargetOptions {
  /** Replace an existing file. */
  readonly force?: boolean;
  /** Files that are being read, which even `force` does not replace. */
  readonly inputs?: readonly string[];
  readonly signal?: AbortSignal;
}

/** Follows symbolic links, even to a file that does not exist yet. */
function realTarget(path: string): string {
  const folder = realpathSync.native(dirname(path));
  const named = join(folder, basename(path));
  let link: string;
  try {
    link = readlinkSync(named);
  } catch {
    return named;
  }
  return realTarget(resolve(folder, link));
}

/** Refuses a target that must not be replaced. Returns its real path, so that a symbolic link stays one. */
export function checkTarget(path: string, { force, inputs = [] }: TargetOptions): string {
  try {
    if (typeof path !== 'string' || path.includes('\0'))
      throw new InputError('the output has no valid name. Name a file.');
    if (path === '' || /[\\/]$/.test(path)) throw new InputError(`cannot write "${path}": name a file, not a folder.`);
    if (path === '-') throw new InputError('cannot write to standard output. Name a file in place of "-".');
    const found = statSync(path, { throwIfNoEntry: false });
    if (!found) return realTarget(path);
    if (!found.isFile()) throw new InputError(`cannot write ${path}: it is a folder or a device. Name a file.`);
    const isTarget = (input: string): boolean => {
      const other = statSync(input, { throwIfNoEntry: false });
      return other?.ino === found.ino && other.dev === found.dev;
    };
    if (inputs.some(isTarget)) throw new InputError(`cannot write ${path}: it is also the input. Choose another name.`);
    if (!force) throw new InputError(`${path} exists already. Use --force to replace it, or choose another name.`);
    return realTarget(path);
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

/** Runs a step as the only writer of a path. The step must check the target itself: another writer may have just made it. */
export async function withClaim<Result>(
  path: string,
  options: TargetOptions,
  step: (claim: Claim) => Promise<Result>,
): Promise<Result> {
  let claim: Claim | undefined;
  try {
    claim = await Claim.take(checkTarget(path, { ...options, force: true }), options.signal);
    return await step(claim);
  } catch (error) {
    throw explainFileError(claim ? claim.explain(error) : error, 'write', path);
  } finally {
    claim?.release();
  }
}

/** The way to write any file but an HDF5 output. `write` gets the path of an empty file to fill. */
export function writeAtomically(
  path: string,
  options: TargetOptions,
  write: (temporary: string) => unknown,
): Promise<void> {
  return withClaim(path, options, async (claim) => {
    checkTarget(path, options);
    const temporary = claim.privatePath('output');
    writeFileSync(temporary, '');
    await write(temporary);
    // Another program may have made the file in the meantime.
    checkTarget(path, options);
    renameSync(temporary, claim.target);
  });
}
