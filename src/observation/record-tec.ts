import { type ComputeOptions, runTasks } from '../parallel/pool.js';
import type { LinkJob } from './link-job.js';
import { INTEGRATE_LINK, type TecInput, type TecSeries } from './tec-task.js';
import type { Range } from './timeline.js';

const TASK_SAMPLES = 3072;

/** A link's TEC over a range of samples, made on the threads. */
export async function recordTec(
  job: LinkJob,
  seed: number,
  [first, end]: Range,
  options: ComputeOptions,
): Promise<TecSeries> {
  const tec = new Float64Array(end - first);
  const background = job.medium.config.background && new Float64Array(end - first);
  const inputFor = (index: number): Pick<TecInput, 'samples'> => ({
    samples: [first + index * TASK_SAMPLES, Math.min(end, first + (index + 1) * TASK_SAMPLES)],
  });
  const onResult = (index: number, result: TecSeries): void => {
    tec.set(result.tec, index * TASK_SAMPLES);
    background?.set(result.background!, index * TASK_SAMPLES);
  };
  await runTasks(INTEGRATE_LINK, Math.ceil(tec.length / TASK_SAMPLES), inputFor, onResult, {
    ...options,
    common: { job, seed },
  });
  return { tec, background };
}
