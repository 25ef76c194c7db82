// The task that a thread runs: sample some blocks of a grid into the outputs' arrays.
import { allocate, cellOf, sizeOf, stridesOf } from '../arrays/boxes.js';
import type { Box, FloatArray } from '../arrays/quantity.js';
import { joinSummaries, type Summary } from '../arrays/summary.js';
import { scaled } from '../numerics/vector.js';
import type { Task } from '../parallel/task.js';
import { DensitySampler } from './density-sampler.js';
import { type GridJob, type JobOutput, outputBox, outputsOf } from './job.js';
import { type Address, type Kernel, threadKernel, type Values } from './kernel.js';
import { placementFor } from './placement-cache.js';
import { ScreenSampler } from './screen-sampler.js';

export interface BlockTask {
  readonly job: GridJob;
  readonly seed: number;
  /** The part of the grid that the arrays hold. Its corner is the corner of a block. */
  readonly box: Box;
  /** The task's first block, and the one after its last, numbered within the box. */
  readonly blocks: readonly [number, number];
  /** The outputs' arrays. If they are absent, the task makes its own and returns them. */
  readonly arrays?: readonly FloatArray[];
}

export interface BlockResult {
  readonly arrays?: readonly FloatArray[];
  /** One for each output. */
  readonly summaries: readonly Summary[];
}

function summarizeValues(
  { wasm, f64 }: Kernel,
  { address, isFloat64 }: Values,
  count: number,
  typical: number,
): Summary {
  wasm.summarizeBlock(address, count, isFloat64, typical);
  const at = wasm.SUMMARY.value / 8;
  return {
    count,
    sum: f64[at],
    sumOfSquares: f64[at + 1],
    minimum: f64[at + 2],
    maximum: f64[at + 3],
    negatives: f64[at + 4],
  };
}

/** Values times a factor, in the precision that they are stored in. */
function finish({ wasm, finished }: Kernel, values: Values, count: number, factor: number, isFloat64: boolean): Values {
  if (values.isFloat64) wasm.scaleBlock(values.address, count, factor, finished, isFloat64);
  else if (factor === 1) return values;
  else wasm.scaleFloat32Block(values.address, count, factor, finished);
  return { address: finished, isFloat64 };
}

/** Making a view of a row costs as much as copying it, so the views of each array in the kernel's memory are kept. */
const rowViews = new Map<Address, FloatArray[]>();

function rowsOf(kernel: Kernel, { address, isFloat64 }: Values, height: number, width: number): FloatArray[] {
  const source = isFloat64 ? kernel.f64 : kernel.f32;
  let views = rowViews.get(address);
  if (views?.[0].length !== width || views[0].BYTES_PER_ELEMENT !== source.BYTES_PER_ELEMENT)
    rowViews.set(address, (views = []));
  const from = address / source.BYTES_PER_ELEMENT;
  for (let i = views.length; i < height; i++) views.push(source.subarray(from + i * width, from + (i + 1) * width));
  return views;
}

/** Copies a block's rows into an array that covers `box`, with their corner at `index`. */
function copyValues(
  kernel: Kernel,
  values: Values,
  block: Box,
  target: FloatArray,
  box: Box,
  index: readonly number[],
): void {
  const [, , height, width] = block.shape;
  const strides = stridesOf(box.shape);
  const corner = index.reduce((sum, at, axis) => sum + (at - box.start[axis]) * strides[axis], 0);
  const count = strides[3] === width ? 1 : height;
  const rows = rowsOf(kernel, values, count, (width * height) / count);
  for (let i = 0; i < count; i++) target.set(rows[i], corner + i * strides[3]);
}

function fillBlocks(task: BlockTask): BlockResult {
  const { job, box } = task;
  const [kernel, placement, outputs] = [threadKernel(), placementFor(job.population, task.seed), outputsOf(job)];
  const boxes = outputs.map((output) => outputBox(output, box));
  const arrays = task.arrays ?? boxes.map(({ shape }) => allocate(job.precision, sizeOf(shape)));
  const summaries = outputs.map((): Summary[] => []);
  const isFloat64 = job.precision === 'float64';

  for (let number = task.blocks[0]; number < task.blocks[1]; number++) {
    const block = cellOf(box, job.block, number);
    const [time, firstPlane, top, left] = block.start;
    const shift = scaled(job.drift, job.times ? job.times.start + time * job.times.step : 0);
    const context = { job, kernel, placement, shift };
    const sampler = job.screen ? new ScreenSampler(context, block) : new DensitySampler(context, block);
    const count = block.shape[2] * block.shape[3];
    for (let plane = firstPlane; plane < firstPlane + block.shape[1]; plane++) {
      const sampled = sampler.samplePlane(plane);
      const sources = { values: sampled, totals: { address: kernel.totals, isFloat64: sampled.isFloat64 } };
      const firstTotal = sampled.isFloat64 ? kernel.f64[kernel.totals / 8] : kernel.f32[kernel.totals / 4];
      outputs.forEach(({ source, factors = [1] }: JobOutput, k) => {
        const typical = source === 'totals' ? Math.max(job.typical, Math.abs(firstTotal)) : job.typical;
        for (const [f, factor] of factors.entries()) {
          const values = finish(kernel, sources[source], count, factor, isFloat64);
          summaries[k].push(summarizeValues(kernel, values, count, typical * Math.abs(factor)));
          copyValues(kernel, values, block, arrays[k], boxes[k], [time, f, plane, top, left]);
        }
      });
    }
  }
  return { arrays: task.arrays ? undefined : arrays, summaries: summaries.map(joinSummaries) };
}

export const FILL_BLOCKS: Task<BlockTask, BlockResult> = { name: 'fillBlocks', run: fillBlocks };
