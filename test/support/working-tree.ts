import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './command.js';
import { findProgram, runProgram } from './programs.js';

export const isGitCheckout = Boolean(findProgram('git')) && existsSync(join(ROOT, '.git'));

/** Copies the files that a fresh clone would have if every change were committed. */
export function copyWorkingTree(target: string): void {
  const listing = runProgram('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], { cwd: ROOT });
  for (const file of listing.split('\0')) {
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(target, file));
  }
}
