import type { ComputeOptions } from '../parallel/pool.js';
import { watchForInterrupt } from './interrupt.js';
import { showProgress } from './progress.js';

const INTERRUPTED = 'interrupted. No finished file was changed.';

/** Runs a task that Ctrl-C can stop, and shows its progress unless `quiet` is set. */
export async function runLongTask<Result>(
  task: (options: Pick<ComputeOptions, 'signal' | 'onProgress'>) => Promise<Result>,
  { quiet, canResume }: { readonly quiet?: boolean; readonly canResume?: boolean } = {},
): Promise<Result> {
  const controller = new AbortController();
  const message = canResume ? `${INTERRUPTED} To go on from any work that was saved, add --resume.` : INTERRUPTED;
  const endWatch = watchForInterrupt(() => controller.abort(new Error(INTERRUPTED)), message);
  const progress = quiet ? undefined : await showProgress();
  try {
    return await task({ signal: controller.signal, onProgress: progress?.update });
  } finally {
    progress?.stop();
    endWatch();
  }
}
