import { STRIATION_FIELDS, type StriationList } from '../medium/placement.js';
import base64 from './embedded/kernel-base64.js';

/** A byte offset in the kernels' memory. */
export type Address = number;
type Global = { readonly value: number };
/** Adds `count` striations, from a list at this address. */
export type AddStriations = (list: Address, count: number) => void;

type FrameName = 'baseU' | 'baseV' | 'rowU' | 'rowV' | 'columnU' | 'columnV' | 'margin';
type SegmentName = 'segmentU' | 'segmentV' | 'segmentMargin';
type ConstantName = 'COORDINATES' | 'SUM' | 'FLOAT32_SUM' | 'SERIES' | 'RULES' | 'SUMMARY' | 'MAX_INTERVALS';
type AdderName = 'addDensity' | 'addFloat64Density' | 'addChords' | 'addToTable' | 'addSegments';

/** What assembly/index.ts exports; the comments are there. */
interface KernelExports
  extends Record<FrameName | SegmentName | ConstantName, Global>, Record<AdderName, AddStriations> {
  readonly memory: WebAssembly.Memory;
  heapBase(): Address;
  setTile(rows: number, columns: number, stride: number, originU: number, originV: number): void;
  setLinearFrame(rowU: number, rowV: number, columnU: number, columnV: number): void;
  fitFrame(sheet: Address): void;
  fillLinear(target: Address, base: number, perRow: number, perColumn: number): void;
  setSeries(rowTerms: number, x: number, dx: number, columnTerms: number, y: number, dy: number): void;
  fillFromSeries(target: Address): void;
  focus(row: number, column: number): void;
  clearSum(): void;
  prepareDensity(curved: boolean): void;
  beginDensity(): void;
  endDensity(): void;
  setTrack(u: number, v: number, rayLength: number, isFloat64: boolean): void;
  prepareChords(): void;
  endChords(): void;
  beginTable(u: number, v: number, width: number, intervals: number): void;
  refineTable(): void;
  tablePeak(): number;
  readTable(): void;
  applyChapman(target: Address, peakDensity: number, peakHeight: number, scaleHeight: number): void;
  setOrder(order: number): void;
  setIntegrand(isFloat64: boolean, weighted: boolean, striationLength: number): void;
  setSegment(startSheet: Address, middleSheet: Address, endSheet: Address, length: number): void;
  promoteSum(): void;
  taperSum(striationLength: number): void;
  placeTile(source: Address, size: number, target: Address, width: number): void;
  scaleBlock(source: Address, count: number, factor: number, target: Address, isFloat64: boolean): void;
  summarizeBlock(source: Address, count: number, isFloat64: boolean, typical: number): void;
}

export const TILE_BYTES = 4096 * 8;
/** The arrays of a sheet, by their offsets. */
export const OFFSET = {
  u: 0,
  v: TILE_BYTES,
  s: 2 * TILE_BYTES,
  weight: 3 * TILE_BYTES,
  bytes: 4 * TILE_BYTES,
} as const;
export { OFFSET as SHEET };
export const BLOCK_SAMPLES = 65_536;
export const RESIDENT_STRIATIONS = 2 ** 17;
const BATCH_STRIATIONS = 4096;

/** One thread's instance of the kernels, and the memory that the host lays out beside theirs. */
export class Kernel {
  readonly wasm: KernelExports;
  readonly f64: Float64Array;
  readonly f32: Float32Array;
  readonly coordinates: Address;
  readonly sum: Address;
  /** A block's values and its totals with the background, in float64; then a block as it is stored. */
  readonly values: Address;
  readonly totals: Address;
  readonly finished: Address;
  /** The striations that stay for all the tiles of a block. */
  readonly resident: Address;
  /** One more array of a tile. */
  readonly scratch: Address;
  private readonly batch: Address;

  constructor() {
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    this.wasm = new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as unknown as KernelExports;
    let end = this.wasm.heapBase();
    const take = (size: number): Address => (end = Math.ceil(end / 64) * 64 + size + 64) - size - 64;
    [this.values, this.totals, this.finished] = [0, 1, 2].map(() => take(8 * BLOCK_SAMPLES));
    [this.resident, this.batch] = [RESIDENT_STRIATIONS, BATCH_STRIATIONS].map((n) => take(8 * STRIATION_FIELDS * n));
    this.scratch = take(TILE_BYTES);
    const { memory } = this.wasm;
    memory.grow(Math.ceil((end - memory.buffer.byteLength) / 65_536));
    this.f64 = new Float64Array(memory.buffer);
    this.f32 = new Float32Array(memory.buffer);
    this.coordinates = this.wasm.COORDINATES.value;
    this.sum = this.wasm.SUM.value;
  }

  get sheets(): Address {
    return this.coordinates;
  }

  keep(list: StriationList): void {
    if (list.count > RESIDENT_STRIATIONS) throw new RangeError('too many striations to keep for a block');
    this.f64.set(list.values.subarray(0, list.count * STRIATION_FIELDS), this.resident / 8);
  }

  /** Passes a list of any length through a kernel, and empties it. */
  feed(list: StriationList, add: AddStriations): void {
    for (let first = 0; first < list.count; first += BATCH_STRIATIONS) {
      const count = Math.min(BATCH_STRIATIONS, list.count - first);
      this.f64.set(list.values.subarray(first * STRIATION_FIELDS, (first + count) * STRIATION_FIELDS), this.batch / 8);
      add(this.batch, count);
    }
    list.count = 0;
  }
}

let kernel: Kernel | undefined;

export const threadKernel = (): Kernel => (kernel ??= new Kernel());
