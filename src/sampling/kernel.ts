import { instantiate } from '../base/webassembly.js';
import { STRIATION_FIELDS, type StriationList } from '../medium/striation-list.js';
import base64 from './embedded/kernel-base64.js';
import type { Address, AddStriations, KernelExports } from './kernel-exports.js';

export type { Address, AddStriations };

/** The values of one plane of a block, row after row in the kernels' memory. */
export interface Values {
  readonly address: Address;
  readonly isFloat64: boolean;
}

export const TILE_BYTES = 4096 * 8;
/** Where a tile's arrays of coordinates start, from that of u. */
export const OFFSET = { v: TILE_BYTES, s: 2 * TILE_BYTES } as const;
/** The most samples in a plane of a block, which a wide block of a screen has. */
export const BLOCK_SAMPLES = 256 * 1024;
export const RESIDENT_STRIATIONS = 2 ** 17;
const BATCH_STRIATIONS = 4096;
/** A block of float64 with its padding, which is also more than any table of stripes. */
const GRID_BYTES = 8 * 272 * 1040;
/** A box of rays with more segments than this is cut in two along its rays. */
export const MAX_SEGMENTS = 128;
/** A cross-section of a box of rays is five components, each a cubic in the row and the column. */
export const SECTION_VALUES = 5 * 16;

/** One thread's instance of the kernels, and the memory that the host lays out beside theirs. */
export class Kernel {
  readonly wasm: KernelExports;
  readonly f64: Float64Array;
  readonly f32: Float32Array;
  readonly coordinates: Address;
  readonly sum: Address;
  readonly float32Sum: Address;
  /** Arrays that the host fills or reads for the kernels of rays. */
  readonly rules: Address;
  readonly rowPositions: Address;
  readonly region: Address;
  readonly crossSections: Address;
  /** A grid of rays and a table of stripes have two buffers each, and move from one to the other as they are refined. */
  readonly gridBuffers: readonly Address[];
  readonly tableBuffers: readonly Address[];
  /** A block's values in float32. */
  readonly float32Values: Address;
  /** A block's values in float64, its totals with the background, and one output in its stored precision. */
  readonly values: Address;
  readonly totals: Address;
  readonly finished: Address;
  /** The list of striations that all the tiles of a block share. */
  readonly resident: Address;
  /** A spare array of the size of a tile. */
  readonly scratch: Address;
  private readonly batch: Address;

  constructor() {
    this.wasm = instantiate(base64) as unknown as KernelExports;
    let end = this.wasm.heapBase();
    const take = (size: number): Address => (end = Math.ceil(end / 64) * 64 + size + 64) - size - 64;
    [this.values, this.totals, this.finished] = [0, 1, 2].map(() => take(8 * BLOCK_SAMPLES));
    [this.resident, this.batch] = [RESIDENT_STRIATIONS, BATCH_STRIATIONS].map((n) => take(8 * STRIATION_FIELDS * n));
    this.scratch = take(TILE_BYTES);
    this.float32Values = take(4 * BLOCK_SAMPLES);
    this.crossSections = take(8 * SECTION_VALUES * (2 * MAX_SEGMENTS + 1));
    [this.gridBuffers, this.tableBuffers] = [0, 1].map(() => [take(GRID_BYTES), take(GRID_BYTES)]);
    const { memory } = this.wasm;
    memory.grow(Math.ceil((end - memory.buffer.byteLength) / 65_536));
    this.f64 = new Float64Array(memory.buffer);
    this.f32 = new Float32Array(memory.buffer);
    this.coordinates = this.wasm.COORDINATES.value;
    this.sum = this.wasm.SUM.value;
    this.float32Sum = this.wasm.FLOAT32_SUM.value;
    this.rules = this.wasm.RULES.value;
    this.rowPositions = this.wasm.ROW_POSITIONS.value;
    this.region = this.wasm.REGION.value;
  }

  keep(list: StriationList): void {
    if (list.count > RESIDENT_STRIATIONS) throw new RangeError('too many striations to keep for a block');
    this.f64.set(list.values.subarray(0, list.count * STRIATION_FIELDS), this.resident / 8);
  }

  /** Passes a list's striations from `start` up to `end` through a kernel. */
  feedRange({ values }: StriationList, start: number, end: number, add: AddStriations): void {
    for (let first = start; first < end; first += BATCH_STRIATIONS) {
      const count = Math.min(BATCH_STRIATIONS, end - first);
      this.f64.set(values.subarray(first * STRIATION_FIELDS, (first + count) * STRIATION_FIELDS), this.batch / 8);
      add(this.batch, count);
    }
  }

  /** Passes a whole list through a kernel, and empties it. */
  feed(list: StriationList, add: AddStriations): void {
    this.feedRange(list, 0, list.count, add);
    list.count = 0;
  }
}

let kernel: Kernel | undefined;

export const threadKernel = (): Kernel => (kernel ??= new Kernel());
