import type { Dataset } from 'h5wasm';
import { cellCount, cellOf, sizeOf, slabOf, stridesOf, wholeBox } from '../../src/arrays/boxes.js';
import type { Box, FloatArray, Precision } from '../../src/arrays/quantity.js';
import { attributeChecksum, UNWRITTEN } from './checksums.js';
import { blockIndexOf } from './chunks.js';
import { checksumOf } from './crc32.js';
import { isDataset, isFloat, precisionOf, readBox } from './datasets.js';
import type { StoredFile } from './stored-file.js';

/** HDF5 numbers its own filters from 1 to 6. Any other needs a plugin. */
const LAST_BUILT_IN_FILTER = 6;
/** How much is read at a time of a dataset that has no checksums. */
const UNLISTED_BLOCK_VALUES = 2 ** 22;

/** A block's values, if they are contiguous within the box's values. Undefined otherwise. */
function runWithin(block: Box, box: Box, values: FloatArray): FloatArray | undefined {
  const offsets = block.start.map((first, axis) => first - box.start[axis]);
  if (offsets.some((offset, axis) => offset < 0 || offset + block.shape[axis] > box.shape[axis])) return undefined;
  const outer = block.shape.findIndex((length) => length > 1);
  if (outer >= 0 && block.shape.some((length, axis) => axis > outer && length !== box.shape[axis])) return undefined;
  const first = stridesOf(box.shape).reduce((sum, stride, axis) => sum + stride * offsets[axis], 0);
  return values.subarray(first, first + sizeOf(block.shape));
}

/** A dataset of a finished file. The first read that touches a block checks that whole block against its checksum. */
export class StoredDataset {
  readonly dataset: Dataset;
  readonly shape: readonly number[];
  /** The checksums that are still to be checked, by block. */
  private readonly unchecked: (string | undefined)[] = [];
  private readonly block?: readonly number[];
  private isReadable = false;

  constructor(
    private readonly file: StoredFile,
    readonly path: string,
  ) {
    const found = file.find(path);
    if (!isDataset(found)) throw file.broken(`the dataset ${path} is missing`);
    this.dataset = found;
    this.shape = file.read(path, () => found.shape ?? []);
    const { shape, block, values } = (file.verify && file.checksums?.[path]) || {};
    if (values === undefined) return;
    if (String(shape) !== String(this.shape))
      throw file.changed(`${path} has the shape [${this.shape}], not [${shape}]`);
    [this.block, this.unchecked] = [block, values.split(' ')];
  }

  get precision(): Precision {
    return precisionOf(this.dataset);
  }

  /** The names that a dataset of text holds. Undefined for one of numbers. */
  readLabels(): string[] | undefined {
    if (!this.dataset.metadata.vlen) return undefined;
    const labels = this.file.read(this.path, () => this.dataset.value as string[]);
    if (this.block && attributeChecksum(labels) !== this.unchecked[0])
      throw this.file.changed(`the names in ${this.path} do not match their checksum`);
    return labels;
  }

  /** Every step-th value of a box. */
  read(box: Box = wholeBox(this.shape), step: readonly number[] = box.shape.map(() => 1)): FloatArray {
    return this.file.read(this.path, () => {
      this.checkReadable();
      const values = readBox(this.dataset, box, step);
      const isDense = step.every((length) => length === 1);
      for (const block of this.uncheckedBlocks(box, step))
        this.check(block, (isDense && runWithin(block, box, values)) || readBox(this.dataset, block));
      return values;
    });
  }

  /** Reads and checks every value. After each block it yields the number of values in it. */
  *readThrough(): Generator<number> {
    const whole = wholeBox(this.shape);
    if (this.readLabels()) return yield sizeOf(this.shape);
    const block = this.block ?? slabOf(this.shape, UNLISTED_BLOCK_VALUES);
    for (let index = 0; index < cellCount(whole, block); index++) {
      const box = cellOf(whole, block, index);
      // A shard leaves out the blocks of the other shards.
      if (!this.file.shard || this.unchecked[index] !== UNWRITTEN) this.read(box);
      yield sizeOf(box.shape);
    }
  }

  private checkReadable(): void {
    if (this.isReadable) return;
    const filter = this.dataset.filters.find(({ id }) => id > LAST_BUILT_IN_FILTER);
    const problem = filter
      ? `is compressed with ${filter.name || 'a plugin'} (HDF5 filter ${filter.id}). Store it with gzip, or uncompressed`
      : !isFloat(this.dataset) && 'does not hold little-endian float32 or float64 values. Store it as one of those';
    if (problem) throw this.file.unreadable(`${this.path} ${problem}`);
    this.isReadable = true;
  }

  /** The blocks that hold a value of the box, and have not been checked. */
  private *uncheckedBlocks(box: Box, step: readonly number[]): Generator<Box> {
    const { block, shape } = this;
    if (!block) return;
    const startsByAxis = block.map((length, axis) => {
      const starts: number[] = [];
      for (let at = box.start[axis]; at < box.start[axis] + box.shape[axis];) {
        starts.push(at - (at % length));
        at += step[axis] * Math.ceil((length - (at % length)) / step[axis]);
      }
      return starts;
    });
    const [touched, one] = [wholeBox(startsByAxis.map(({ length }) => length)), block.map(() => 1)];
    for (let k = 0; k < cellCount(touched, one); k++) {
      const start = cellOf(touched, one, k).start.map((position, axis) => startsByAxis[axis][position]);
      const index = blockIndexOf(shape, block, start);
      if (this.unchecked[index] !== undefined) yield cellOf(wholeBox(shape), block, index);
    }
  }

  private check(block: Box, values: FloatArray): void {
    const index = blockIndexOf(this.shape, this.block!, block.start);
    const expected = this.unchecked[index];
    if (expected === UNWRITTEN ? !values.every(Number.isNaN) : checksumOf(values) !== expected) {
      const ranges = block.start.map((first, axis) => `${first}:${first + block.shape[axis]}`);
      throw this.file.changed(`the values of ${this.path}[${ranges.join(', ')}] do not match their checksum`);
    }
    this.unchecked[index] = undefined;
  }
}
