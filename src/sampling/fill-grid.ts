import { cellCount, cellOf, pasteBox, sizeOf } from '../arrays/boxes.js';
import type { Box, FloatArray } from '../arrays/quantity.js';
import { joinSummaries, type Summary } from '../arrays/summary.js';
import { type ComputeOptions, runTasks, threadCount } from '../parallel/pool.js';
import { allocateShared, canShareMemory } from '../parallel/shared-memory.js';
import { type BlockResult, type BlockTask, FILL_BLOCKS } from './fill-blocks.js';
import { type GridJob, outputBox, outputsOf } from './job.js';

/** Small blocks are handed out together, up to about this many samples, to pay for the message. */
const TASK_SAMPLES = { density: 2 ** 17, screen: 2 ** 14 };
const MAX_BLOCKS_PER_TASK = 256;
/** Enough short tasks to keep a thread busy while the main thread loads HDF5 or writes a part. */
const STREAMING_DEPTH = 12;
/** With fewer, threads would finish unevenly. */
const TASKS_PER_THREAD = 8;

function blocksPerTask(job: GridJob): number {
  const wanted = Math.floor(TASK_SAMPLES[job.screen ? 'screen' : 'density'] / sizeOf(job.block));
  return Math.max(1, Math.min(MAX_BLOCKS_PER_TASK, wanted));
}

/**
 * Density is so cheap that the first touch of its memory is a third of the cost. Threads that share a page fault on it
 * twice, so where there is work enough, each takes whole bands of rows.
 */
function blocksPerFreshTask(job: GridJob, box: Box, threads: number): number {
  const usual = blocksPerTask(job);
  const band = Math.ceil(box.shape[3] / job.block[3]);
  const long = band > 16 * usual ? 4 * usual : band * Math.ceil((4 * usual) / band);
  return !job.screen && cellCount(box, job.block) >= TASKS_PER_THREAD * threads * long ? long : usual;
}

export const taskCount = (job: GridJob, box: Box): number => Math.ceil(cellCount(box, job.block) / blocksPerTask(job));

/** Arrays for a job's outputs over a box, which workers can write to wherever the platform allows. */
export function allocateOutputs(job: GridJob, box: Box): FloatArray[] {
  return outputsOf(job).map((output) => allocateShared(job.precision, sizeOf(outputBox(output, box).shape)));
}

/**
 * Samples a box that starts on a block, and returns a summary of each output.
 * `fresh` says that the arrays were never written to.
 */
export async function fillGrid(
  job: GridJob,
  seed: number,
  box: Box,
  arrays: readonly FloatArray[],
  options: ComputeOptions,
  fresh = false,
): Promise<Summary[]> {
  const outputs = outputsOf(job);
  const blocks = cellCount(box, job.block);
  const threads = await threadCount(options);
  const inPlace = canShareMemory() || threads === 1;
  // For a file the tasks, and so the last bits of its statistics, must not depend on the threads.
  const perTask = !inPlace ? 1 : fresh ? blocksPerFreshTask(job, box, threads) : blocksPerTask(job);
  const inputFor = (index: number): Pick<BlockTask, 'box' | 'blocks'> =>
    inPlace
      ? { box, blocks: [index * perTask, Math.min(blocks, (index + 1) * perTask)] }
      : { box: cellOf(box, job.block, index), blocks: [0, 1] };
  const common = { job, seed, arrays: inPlace ? arrays : undefined };
  const depth = fresh || job.screen ? undefined : STREAMING_DEPTH;
  const summaries: BlockResult['summaries'][] = [];
  const onResult = (index: number, result: BlockResult): void => {
    summaries[index] = result.summaries;
    result.arrays?.forEach((values, k) =>
      pasteBox(values, outputBox(outputs[k], cellOf(box, job.block, index)), arrays[k], outputBox(outputs[k], box)),
    );
  };
  await runTasks(FILL_BLOCKS, Math.ceil(blocks / perTask), inputFor, onResult, { ...options, depth, common });
  return outputs.map((_, k) => joinSummaries(summaries.map((task) => task[k])));
}
