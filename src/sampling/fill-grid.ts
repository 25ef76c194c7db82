import { cellCount, cellOf, pasteBox, sizeOf } from '../arrays/boxes.js';
import type { Box, FloatArray } from '../arrays/quantity.js';
import { joinSummaries, type Summary } from '../arrays/summary.js';
import { type ComputeOptions, runTasks, threadCount } from '../parallel/pool.js';
import { allocateShared, isShared } from '../parallel/shared-memory.js';
import { type BlockResult, type BlockTask, FILL_BLOCKS } from './fill-blocks.js';
import { type GridJob, outputBox, outputsOf } from './job.js';

/** A task takes blocks for about this long, which pays for its message, s. */
const TASK_SECONDS = 5e-4;
/** A block that takes longer than this is kept off the calling thread, which could not be interrupted meanwhile, s. */
const LONG_SECONDS = 0.2;
const MAX_BLOCKS_PER_TASK = 256;
/** Enough short tasks to keep a thread busy while the main thread loads HDF5 or writes a part. */
const STREAMING_DEPTH = 12;
/** With fewer tasks than this each, the threads would finish far apart. */
const TASKS_PER_THREAD = 4;
/** A band of rows that takes longer than this is not made one task, s. */
const BAND_SECONDS = 0.03;

/** What the arrays are: a part of a stream, or a whole result in memory that is new or has been written to before. */
export type ArrayUse = 'streamed' | 'fresh' | 'reused';

const blocksPerTask = (job: GridJob): number =>
  Math.max(1, Math.min(MAX_BLOCKS_PER_TASK, Math.round(TASK_SECONDS / job.blockSeconds)));

/**
 * The first touch of new memory can cost as much as the samples do. Threads that share a page fault on it twice, so
 * where there is work enough, each takes whole bands of rows. Such long tasks also spare the main thread messages.
 */
function blocksPerWholeTask(job: GridJob, box: Box, threads: number): number {
  const usual = blocksPerTask(job);
  const band = Math.ceil(box.shape[3] / job.block[3]);
  const long = band * job.blockSeconds > BAND_SECONDS ? usual : band * Math.ceil((2 * usual) / band);
  return cellCount(box, job.block) >= TASKS_PER_THREAD * threads * long ? long : usual;
}

export const taskCount = (job: GridJob, box: Box): number => Math.ceil(cellCount(box, job.block) / blocksPerTask(job));

/** Arrays for a job's outputs over a box, which workers can write to wherever the platform allows. */
export function allocateOutputs(job: GridJob, box: Box, given: readonly (FloatArray | undefined)[] = []): FloatArray[] {
  return outputsOf(job).map(
    (output, k) => given[k] ?? allocateShared(job.precision, sizeOf(outputBox(output, box).shape)),
  );
}

/** Samples a box that starts on a block, and returns a summary of each output. */
export async function fillGrid(
  job: GridJob,
  seed: number,
  box: Box,
  arrays: readonly FloatArray[],
  options: ComputeOptions,
  use: ArrayUse = 'streamed',
): Promise<Summary[]> {
  const outputs = outputsOf(job);
  const blocks = cellCount(box, job.block);
  const threads = await threadCount(options);
  const isLong = job.blockSeconds > LONG_SECONDS;
  const inPlace = arrays.every(isShared) || (threads === 1 && !isLong);
  // A file's statistics are summed task by task, so its tasks must not depend on the number of threads.
  const perTask = !inPlace ? 1 : use === 'streamed' ? blocksPerTask(job) : blocksPerWholeTask(job, box, threads);
  const tasks = Math.ceil(blocks / perTask);
  const inputFor = (index: number): Pick<BlockTask, 'box' | 'blocks'> => {
    if (!inPlace) return { box: cellOf(box, job.block, index), blocks: [0, 1] };
    return { box, blocks: [perTask * index, Math.min(blocks, perTask * (index + 1))] };
  };
  const common = { job, seed, arrays: inPlace ? arrays : undefined };
  const depth = use === 'streamed' && job.blockSeconds < 8 * TASK_SECONDS ? STREAMING_DEPTH : undefined;
  const summaries: BlockResult['summaries'][] = [];
  const onResult = (index: number, result: BlockResult): void => {
    summaries[index] = result.summaries;
    result.arrays?.forEach((values, k) =>
      pasteBox(values, outputBox(outputs[k], cellOf(box, job.block, index)), arrays[k], outputBox(outputs[k], box)),
    );
  };
  const scheduling = { depth, common, isLong, keepsNeighbours: true, waitsForThreads: use === 'reused' };
  await runTasks(FILL_BLOCKS, tasks, inputFor, onResult, { ...options, ...scheduling });
  return outputs.map((_, k) => joinSummaries(summaries.map((task) => task[k])));
}
