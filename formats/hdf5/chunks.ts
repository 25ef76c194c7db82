// How variables are cut into HDF5's chunks. No chunk spans two parts, so a shard holds only its own values.
import { cellCount, cellOf, slabOf } from '../../src/arrays/boxes.js';
import { shapeOf, type VariableLayout } from '../../src/arrays/layout.js';
import type { Box } from '../../src/arrays/quantity.js';
import type { RunPlan, RunProduct } from '../../src/run/run-plan.js';

/** HDF5 holds a whole chunk in memory to compress it, and a reader reads a whole chunk to check it. */
const MAX_CHUNK_VALUES = 2 ** 21;

/** The boxes that show how a variable is tiled: the first, or every one if it is sparse. */
function sampleBoxes(run: RunPlan, { firstPart, plan }: RunProduct, { name, isSparse }: VariableLayout): Box[] {
  const boxes: Box[] = [];
  for (let index = 0; index < plan.partCount && (isSparse || boxes.length === 0); index++) {
    for (const { variable, box } of run.partAt(firstPart + index).regions) if (variable === name) boxes.push(box);
  }
  return boxes;
}

/** The length of a tile on one axis. It must be inferred if a sparse variable has only tiles cut short by the edge. */
function tileLength(boxes: readonly Box[], axis: number, length: number): number {
  const inner = boxes.find(({ start, shape }) => start[axis] + shape[axis] < length);
  if (inner) return inner.shape[axis];
  const start = boxes[0]?.start[axis] ?? 0;
  let tile = length - start;
  while (tile < start && start % tile !== 0) tile++;
  return tile;
}

/** A chunk is one part's box, or an equal share of a large box. */
export function chunkShapeOf(run: RunPlan, product: RunProduct, variable: VariableLayout): number[] {
  const [boxes, shape] = [sampleBoxes(run, product, variable), shapeOf(variable)];
  const tile = shape.map((length, axis) => Math.max(1, tileLength(boxes, axis, length)));
  return slabOf(tile, MAX_CHUNK_VALUES).map((length, axis) => {
    if (tile[axis] === shape[axis]) return Math.ceil(tile[axis] / Math.ceil(tile[axis] / length));
    while (tile[axis] % length !== 0) length--;
    return length;
  });
}

/** The blocks of this shape that make up a box, in C order. */
export function blocksOf(box: Box, block: readonly number[]): Box[] {
  if (box.start.some((first, axis) => first % block[axis] !== 0))
    throw new Error(`a box that starts at [${box.start}] is not on a tiling by [${block}].`);
  return Array.from({ length: cellCount(box, block) }, (_, index) => cellOf(box, block, index));
}

/** The number, in C order, of the block of a dataset that starts here. */
export function blockIndexOf(shape: readonly number[], block: readonly number[], start: readonly number[]): number {
  return shape.reduce((index, length, axis) => index * Math.ceil(length / block[axis]) + start[axis] / block[axis], 0);
}
