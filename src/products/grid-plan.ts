import { bytesPerValue, cellCount, cellOf, sizeOf, wholeBox } from '../arrays/boxes.js';
import { checkSize } from '../arrays/layout.js';
import type { Box, FloatArray } from '../arrays/quantity.js';
import type { Model } from '../model/model.js';
import type { ComputeOptions } from '../parallel/pool.js';
import { allocateOutputs, type ArrayUse, fillGrid, taskCount } from '../sampling/fill-grid.js';
import { type GriddedConfig, samplingOf } from '../sampling/grid.js';
import { checkGrid, gridWarnings } from '../sampling/grid-checks.js';
import { gridSeconds } from '../sampling/grid-cost.js';
import { gridJob } from '../sampling/grid-job.js';
import { type GridJob, outputBox, outputsOf } from '../sampling/job.js';
import { partFor } from '../sampling/partition.js';
import { gridAttributes, gridVariables } from './grid-layout.js';
import type { PartResult, ProductPlan } from './plan.js';

/** Drops, from a job's [time, frequency, plane, row, column], the axes that the product does not have. */
function productBox(product: GriddedConfig, hasFrequency: boolean, { start, shape }: Box): Box {
  const rank = product.shape.length;
  const kept = [product.times !== undefined, hasFrequency, product.kind === 'screen' || rank === 3, rank >= 2, true];
  return { start: start.filter((_, axis) => kept[axis]), shape: shape.filter((_, axis) => kept[axis]) };
}

function bytesPerSample(job: GridJob): number {
  return bytesPerValue(job.precision) * outputsOf(job).reduce((sum, { factors }) => sum + (factors?.length ?? 1), 0);
}

/** Plans a scan, a slice, a volume or a screen. */
export function planGrid(model: Model, product: GriddedConfig, sampling = samplingOf(product)): ProductPlan {
  const variables = gridVariables(model, product);
  checkSize(variables);
  checkGrid(model, product, sampling);
  const job = gridJob(model, product, sampling);
  const outputs = outputsOf(job);
  const whole = wholeBox([product.times?.count ?? 1, ...sampling.shape]);
  const part = partFor(whole.shape, job.block, bytesPerSample(job));
  const partCount = cellCount(whole, part);
  const lookahead = (threads: number): number => 2 + Math.ceil((3 * threads + 12) / taskCount(job, wholeBox(part)));
  // Fresh memory costs a page fault for every 4 kB, which is as much as the samples cost.
  const spare: FloatArray[][] = [];

  async function fill(
    box: Box,
    arrays: FloatArray[],
    seed: number,
    options: ComputeOptions,
    use?: ArrayUse,
  ): Promise<PartResult> {
    const summaries = await fillGrid(job, seed, box, arrays, options, use);
    return {
      data: outputs.map((output, k) => arrays[k].subarray(0, sizeOf(outputBox(output, box).shape))),
      summaries: Object.fromEntries(variables.map(({ name }, k) => [name, summaries[k]])),
    };
  }

  return {
    kind: product.kind,
    attributes: gridAttributes(model, product),
    signal: variables.some(({ name }) => name === 'phase') ? 'phase' : variables[0].name,
    variables,
    warnings: gridWarnings(model, job, sampling),
    partCount,
    cost: () => ({
      seconds: gridSeconds(model, product, sampling),
      bytes: Math.min(partCount, lookahead(1)) * sizeOf(part) * bytesPerSample(job),
    }),
    lookahead,
    regionsOf: (index) =>
      outputs.map((output, k) => ({
        variable: variables[k].name,
        box: productBox(product, output.factors !== undefined, outputBox(output, cellOf(whole, part, index))),
      })),
    async computePart(index, seed, options) {
      const arrays = spare.pop() ?? allocateOutputs(job, wholeBox(part));
      const result = await fill(cellOf(whole, part, index), arrays, seed, options);
      return { ...result, release: () => void spare.push(arrays) };
    },
    computeWhole(seed, options, given = []) {
      const use = given.some(Boolean) ? 'reused' : 'fresh';
      return fill(whole, allocateOutputs(job, whole, given), seed, options, use);
    },
  };
}
