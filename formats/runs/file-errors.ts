import { InputError } from '../../src/base/input-error.js';

/** A failure that is no fault of the input, such as a full disk. Its message is for the user. */
export class FileError extends Error {
  override readonly name: string = 'FileError';
}

const NO_ACCESS = 'permission denied. Choose another place, or change the permissions';

/** The user can mend these by naming another path. */
const BAD_PATHS: Readonly<Record<string, string>> = {
  ENOENT: 'no such file or folder. Check the path',
  ENOTDIR: 'part of the path is a file, not a folder. Check the path',
  EISDIR: 'this is a folder. Name a file',
  EACCES: NO_ACCESS,
  EPERM: NO_ACCESS,
  EROFS: 'the file system is read-only. Choose another place',
  ENAMETOOLONG: 'the name is too long. Choose a shorter one',
  ELOOP: 'its symbolic links form a loop. Check the path',
};

/** These match Node's code for an error, and also the C library's message, which is all that HDF5 reports. */
const NO_ROOM: readonly [RegExp, string][] = [
  [/ENOSPC|No space left/, 'the disk is full. Free some space, or write to another disk'],
  [/EDQUOT|quota exceeded/i, 'the disk quota is used up. Free some space, or write to another disk'],
  [/EFBIG|File too large/, 'the file is larger than this disk or account allows. Write elsewhere, or make less'],
];

/** Turns the system's error into a plain one, and passes any other through. */
export function explainFileError(error: unknown, action: 'read' | 'write', path: string): unknown {
  if (!(error instanceof Error) || error instanceof InputError || error instanceof FileError) return error;
  const { code = '', syscall } = error as NodeJS.ErrnoException;
  if (Object.hasOwn(BAD_PATHS, code)) return new InputError(`cannot ${action} ${path}: ${BAD_PATHS[code]}.`);
  const [, problem] = NO_ROOM.find(([pattern]) => pattern.test(error.message)) ?? [];
  if (problem) return new FileError(`cannot ${action} ${path}: ${problem}.`);
  return syscall ? new FileError(`cannot ${action} ${path}: ${error.message}`) : error;
}
