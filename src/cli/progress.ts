import { formatDuration } from './describe-estimate.js';
import { note } from './terminal.js';

export interface Progress {
  update(fraction: number): void;
  stop(): void;
}

/** Lines grow further apart as a run goes on, so that a log of many hours stays short. In seconds. */
const [MIN_INTERVAL, MAX_INTERVAL] = [10, 600];

async function progressBar(): Promise<Progress> {
  const { default: library } = await import('cli-progress');
  const bar = new library.SingleBar(
    { format: '{bar} {percentage}%  {eta_formatted} left', clearOnComplete: true, linewrap: true, barsize: 30 },
    library.Presets.shades_classic,
  );
  bar.start(1000, 0);
  return { update: (fraction) => bar.update(Math.floor(1000 * fraction)), stop: () => bar.stop() };
}

/** Writes a line now and then, for a log file. A short task writes none. */
export function progressLines(write: (line: string) => void): Progress {
  const start = performance.now();
  let [done, due] = [0, MIN_INTERVAL];
  function update(fraction: number): void {
    done = fraction;
    const elapsed = (performance.now() - start) / 1000;
    if (elapsed < due) return;
    due = elapsed + Math.min(MAX_INTERVAL, Math.max(MIN_INTERVAL, elapsed / 4));
    const left = done > 0 && done < 1 ? `, about ${formatDuration((elapsed * (1 - done)) / done)} left` : '';
    write(`${Math.floor(100 * done)}% done after ${formatDuration(elapsed)}${left}`);
  }
  // One part may take longer than an interval.
  const timer = setInterval(() => update(done), 1000).unref();
  return { update, stop: () => clearInterval(timer) };
}

/** A bar on a terminal, and occasional lines anywhere else. */
export const showProgress = async (): Promise<Progress> => (process.stderr.isTTY ? progressBar() : progressLines(note));
