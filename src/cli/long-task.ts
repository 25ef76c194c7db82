import type { ComputeOptions } from '../parallel/pool.js';
import { INTERRUPTED, watchForInterrupt } from './interrupt.js';
import { showProgress } from './progress.js';

/** Runs a task that Ctrl-C can stop, and shows its progress unless `quiet` is set. */
export async function runLongTask<Result>(
  task: (options: Pick<ComputeOptions, 'signal' | 'onProgress'>) => Promise<Result>,
  { quiet }: { readonly quiet?: boolean } = {},
): Promise<Result> {
  const controller = new AbortController();
  const endWatch = watchForInterrupt(() => controller.abort(new Error(INTERRUPTED)));
  const progress = quiet ? undefined : await showProgress();
  try {
    return await task({ signal: controller.signal, onProgress: progress?.update });
  } finally {
    progress?.stop();
    endWatch();
  }
}
