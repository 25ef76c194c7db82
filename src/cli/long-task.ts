import type { ComputeOptions } from '../parallel/pool.js';

/** Ctrl-C, a scheduler's request to stop, and a terminal that closes. */
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

async function progressBar(): Promise<{ update(fraction: number): void; stop(): void } | undefined> {
  if (!process.stderr.isTTY) return undefined;
  const { default: library } = await import('cli-progress');
  const bar = new library.SingleBar(
    { format: '{bar} {percentage}%  {eta_formatted} left', clearOnComplete: true, linewrap: true, barsize: 30 },
    library.Presets.shades_classic,
  );
  bar.start(1000, 0);
  return { update: (fraction) => bar.update(Math.floor(1000 * fraction)), stop: () => bar.stop() };
}

/** Runs a task with a progress bar on terminals. A first Ctrl-C asks it to stop; a second ends the process. */
export async function runLongTask<Result>(
  task: (options: Pick<ComputeOptions, 'signal' | 'onProgress'>) => Promise<Result>,
): Promise<Result> {
  const controller = new AbortController();
  const interrupt = (): void => controller.abort(new Error('interrupted. No finished file was changed.'));
  for (const signal of SIGNALS) process.once(signal, interrupt);
  const bar = await progressBar();
  try {
    return await task({ signal: controller.signal, onProgress: bar?.update });
  } finally {
    bar?.stop();
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}
