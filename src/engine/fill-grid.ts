import { allocate, cellCount, cellOf, pasteBox, sizeOf } from '../products/boxes.js';
import type { Box, ComputeOptions, FloatArray } from '../products/quantity.js';
import { joinSummaries, type Summary } from '../products/summary.js';
import type { BlockResult, BlockTask } from './fill-blocks.js';
import { type GridJob, outputBox, outputsOf } from './job.js';
import { runTasks, threadCount } from './pool.js';
import { canShareMemory } from './threads.js';

/** Small blocks are handed out together, up to about this many samples, to pay for the message. */
const TASK_SAMPLES = { density: 2 ** 17, screen: 2 ** 14 };
const MOST_BLOCKS_PER_TASK = 256;
/** With fewer, threads would finish unevenly. */
const TASKS_PER_THREAD = 8;

function blocksPerTask(job: GridJob): number {
  const wanted = Math.floor(TASK_SAMPLES[job.screen ? 'screen' : 'density'] / sizeOf(job.block));
  return Math.max(1, Math.min(MOST_BLOCKS_PER_TASK, wanted));
}

export const taskCount = (job: GridJob, box: Box): number => Math.ceil(cellCount(box, job.block) / blocksPerTask(job));

/** Arrays for a job's outputs over a box, which workers can write to wherever the platform allows. */
export function allocateOutputs(job: GridJob, box: Box): FloatArray[] {
  return outputsOf(job).map((output) =>
    allocate(job.precision, sizeOf(outputBox(output, box).shape), canShareMemory()),
  );
}

/**
 * Samples a box that starts on a block, and returns a summary of each output.
 * `fresh` arrays get longer tasks, so that threads do not queue for page faults in the same page table.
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
  const least = blocksPerTask(job);
  const long = fresh && !job.screen && blocks >= 4 * least * TASKS_PER_THREAD * threads;
  const perTask = inPlace ? least * (long ? 4 : 1) : 1;
  const inputFor = (index: number): BlockTask =>
    inPlace
      ? { job, seed, box, arrays, blocks: [index * perTask, Math.min(blocks, (index + 1) * perTask)] }
      : { job, seed, box: cellOf(box, job.block, index), blocks: [0, 1] };
  const summaries: BlockResult['summaries'][] = [];
  const onResult = (index: number, result: BlockResult): void => {
    summaries[index] = result.summaries;
    result.arrays?.forEach((values, k) =>
      pasteBox(values, outputBox(outputs[k], cellOf(box, job.block, index)), arrays[k], outputBox(outputs[k], box)),
    );
  };
  await runTasks('fillBlocks', Math.ceil(blocks / perTask), inputFor, onResult, options);
  return outputs.map((_, k) => joinSummaries(summaries.map((task) => task[k])));
}
