import { spawnSync } from 'node:child_process';
import { FOURIER } from './workloads.js';

/** One line of the report: a ratio of two measurements from this run. */
export interface Row {
  readonly label: string;
  readonly ratio: number;
  /** The measurements behind the ratio, with units. */
  readonly detail: string;
  readonly atLeast?: number;
  readonly atMost?: number;
}

export const median = (values: readonly number[]): number => [...values].sort((a, b) => a - b)[values.length >> 1];

/** Median milliseconds of each job. The jobs take turns, after one warm-up each, so that drift hits them alike. */
export async function timeInTurns(
  jobs: readonly (() => unknown)[],
  repeats = 7,
  tidyUp?: () => void,
): Promise<number[]> {
  const times = jobs.map((): number[] => []);
  for (let round = 0; round <= repeats; round++) {
    for (const [index, job] of jobs.entries()) {
      const start = performance.now();
      await job();
      if (round > 0) times[index].push(performance.now() - start);
      tidyUp?.();
    }
  }
  return times.map(median);
}

/**
 * The same for jobs that leave large arrays behind. A turn is one untimed call and then the mean of several, so that
 * each job pays for collecting its own garbage and not for that of the job before.
 */
export async function timeInRuns(jobs: readonly (() => unknown)[], calls: number, repeats = 5): Promise<number[]> {
  const repeated = (job: () => unknown) => async (): Promise<void> => {
    for (let call = 0; call < calls; call++) await job();
  };
  const times = await timeInTurns(
    jobs.flatMap((job) => [job, repeated(job)]),
    repeats,
  );
  return jobs.map((_, k) => times[2 * k + 1] / calls);
}

export function ratioOf(numerator: number, denominator: number, unit = 'ms'): Pick<Row, 'ratio' | 'detail'> {
  const show = (value: number): string => value.toFixed(value < 100 ? 1 : 0);
  return { ratio: numerator / denominator, detail: `${show(numerator)} / ${show(denominator)} ${unit}` };
}

export function runOrThrow(program: string, args: readonly string[]): string {
  const { status, stdout, stderr } = spawnSync(program, args, { encoding: 'utf8' });
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} failed: ${stderr}`);
  return stdout;
}

export function pythonWithScipy(): string {
  const python = [process.env.PYTHON, 'python3', '/usr/bin/python3'].find(
    (name) => name && spawnSync(name, ['-c', 'import scipy.fft, h5py']).status === 0,
  );
  if (!python) throw new Error('The baseline needs Python with SciPy and h5py; set PYTHON to one that has them.');
  return python;
}

/** The median time of SciPy's float32 Fourier synthesis of this shape, in memory. */
export function fourierMilliseconds(shape: readonly number[]): number {
  return Number(runOrThrow(pythonWithScipy(), [FOURIER, 'memory', ...shape.map(String)]));
}
