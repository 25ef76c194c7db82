// The task that a thread runs: sample some blocks of a grid into the outputs' arrays.
import { allocate, cellOf, sizeOf, stridesOf } from '../arrays/boxes.js';
import type { Box, FloatArray } from '../arrays/quantity.js';
import { joinSummaries, type Summary } from '../arrays/summary.js';
import { Placement } from '../medium/placement.js';
import { populationKey } from '../medium/population.js';
import { scaled } from '../numerics/vector.js';
import type { Task } from '../parallel/task.js';
import { DensitySampler } from './density-sampler.js';
import { type GridJob, type JobOutput, outputBox, outputsOf } from './job.js';
import { type Kernel, threadKernel } from './kernel.js';
import { ScreenSampler } from './screen-sampler.js';
import type { BlockSampler, SamplingContext } from './tile.js';

export interface BlockTask {
  readonly job: GridJob;
  readonly seed: number;
  /** What the arrays cover. It starts on a block. */
  readonly box: Box;
  /** Numbers of blocks within the box; the last is left out. */
  readonly blocks: readonly [number, number];
  /** Without them the task makes its own, and returns them. */
  readonly arrays?: readonly FloatArray[];
}

export interface BlockResult {
  readonly arrays?: readonly FloatArray[];
  /** For each output. */
  readonly summaries: readonly Summary[];
}

let last: { key: string; placement: Placement } | undefined;

/** A periodic cell takes time to draw, so the last one is kept. */
export function placementFor({ population }: Pick<GridJob, 'population'>, seed: number): Placement {
  const key = populationKey(population, seed);
  if (last?.key !== key) last = { key, placement: new Placement(population, seed) };
  return last.placement;
}

/** Samples one plane of a block into the kernel's block arrays. */
export function samplePlane({ job, kernel }: SamplingContext, sampler: BlockSampler, block: Box, plane: number): void {
  const { wasm, f64 } = kernel;
  const [, , top, left] = block.start;
  const [, , height, width] = block.shape;
  const [tileRows, stride] = job.tile;
  for (let i = 0; i < height; i += tileRows) {
    for (let j = 0; j < width; j += stride) {
      const rows = Math.min(tileRows, height - i);
      sampler.sampleTile({ plane, row: top + i, column: left + j, rows, columns: Math.min(stride, width - j), stride });
      const corner = i * width + j;
      if (sampler.isFloat32) wasm.placeTile(wasm.FLOAT32_SUM.value, 4, kernel.finished + 4 * corner, width);
      else wasm.placeTile(kernel.sum, 8, kernel.values + 8 * corner, width);
      if (!job.background) continue;
      const [sum, background] = [kernel.sum / 8, kernel.scratch / 8];
      for (let k = 0; k < rows * stride; k++) f64[background + k] += f64[sum + k];
      wasm.placeTile(kernel.scratch, 8, kernel.totals + 8 * corner, width);
    }
  }
}

function summarizeFinished(
  { wasm, f64, finished }: Kernel,
  count: number,
  isFloat64: boolean,
  typical: number,
): Summary {
  wasm.summarizeBlock(finished, count, isFloat64, typical);
  const at = wasm.SUMMARY.value / 8;
  return {
    count,
    sum: f64[at],
    sumOfSquares: f64[at + 1],
    minimum: f64[at + 2],
    maximum: f64[at + 3],
    negatives: f64[at + 4],
    checksum: new Int32Array(f64.buffer, 8 * (at + 5), 1)[0],
  };
}

/** Copies the finished rows into an array that covers `box`, with their corner at `index`. */
function copyFinished(kernel: Kernel, block: Box, target: FloatArray, box: Box, index: readonly number[]): void {
  const [, , height, width] = block.shape;
  const source = target.BYTES_PER_ELEMENT === 8 ? kernel.f64 : kernel.f32;
  const from = kernel.finished / target.BYTES_PER_ELEMENT;
  const strides = stridesOf(box.shape);
  const corner = index.reduce((sum, at, axis) => sum + (at - box.start[axis]) * strides[axis], 0);
  if (strides[3] === width) return target.set(source.subarray(from, from + height * width), corner);
  for (let i = 0; i < height; i++)
    target.set(source.subarray(from + i * width, from + (i + 1) * width), corner + i * strides[3]);
}

function fillBlocks(task: BlockTask): BlockResult {
  const { job, box } = task;
  const [kernel, placement, outputs] = [threadKernel(), placementFor(job, task.seed), outputsOf(job)];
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
      samplePlane(context, sampler, block, plane);
      outputs.forEach(({ source, factors = [1] }: JobOutput, k) => {
        for (const [f, factor] of factors.entries()) {
          if (!sampler.isFloat32) kernel.wasm.scaleBlock(kernel[source], count, factor, kernel.finished, isFloat64);
          const typical =
            source === 'totals' ? Math.max(job.typical, Math.abs(kernel.f64[kernel.totals / 8])) : job.typical;
          summaries[k].push(summarizeFinished(kernel, count, isFloat64, typical * Math.abs(factor)));
          copyFinished(kernel, block, arrays[k], boxes[k], [time, f, plane, top, left]);
        }
      });
    }
  }
  return { arrays: task.arrays ? undefined : arrays, summaries: summaries.map(joinSummaries) };
}

export const FILL_BLOCKS: Task<BlockTask, BlockResult> = { name: 'fillBlocks', run: fillBlocks };
