// Writes the files of one export. None takes its name until all are whole.
import { closeSync, openSync, renameSync, statSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import type { ComputeOptions } from '../../src/parallel/pool.js';
import { checkRoom, checkTarget, type TargetOptions, withClaim, writeAtomically } from '../runs/target-file.js';
import type { Draft, FileDraft } from './draft.js';

type Options = TargetOptions & Pick<ComputeOptions, 'onProgress'>;

async function fill(path: string, draft: Draft, { signal, onProgress }: Options): Promise<void> {
  const descriptor = openSync(path, 'w');
  try {
    for (const fraction of draft.write(descriptor)) {
      onProgress?.(fraction);
      await setImmediate();
      signal?.throwIfAborted();
    }
  } finally {
    closeSync(descriptor);
  }
}

/** Returns the size of all the files, in bytes. */
export async function writeFiles(files: readonly FileDraft[], options: Options): Promise<number> {
  const total = files.reduce((sum, { bytes }) => sum + bytes, 0);
  const checkTargets = (): string[] => files.map(({ path }) => checkTarget(path, options));
  options.signal?.throwIfAborted();
  checkRoom(checkTargets()[0], total);
  // The claim on the last file is held throughout, so that two exports to one name cannot mix their files.
  const last = files.length - 1;
  await withClaim(files[last].path, options, async (claim) => {
    checkTargets();
    const temporaries = files.map((_, k) => claim.privatePath(`output-${k}`));
    let done = 0;
    for (const [k, file] of files.entries()) {
      const onProgress = (fraction: number): void => options.onProgress?.((done + fraction * file.bytes) / total);
      await fill(temporaries[k], file, { ...options, onProgress });
      done += file.bytes;
    }
    // Another program may have made one of the files in the meantime.
    checkTargets();
    const uninterrupted = { ...options, signal: undefined };
    for (const [k, { path }] of files.slice(0, last).entries())
      await writeAtomically(path, uninterrupted, (temporary) => renameSync(temporaries[k], temporary));
    renameSync(temporaries[last], claim.target);
  });
  options.onProgress?.(1);
  return files.reduce((sum, { path }) => sum + statSync(path).size, 0);
}
