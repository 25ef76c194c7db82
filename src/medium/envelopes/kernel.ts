// This thread's instance of ../kernels, and the records that it has in memory.
import { instantiate } from '../../base/webassembly.js';
import base64 from '../embedded/envelope-base64.js';

/** The comments are with the kernels. Addresses are in bytes. */
interface EnvelopeExports {
  readonly memory: WebAssembly.Memory;
  readonly STRIATIONS: { readonly value: number };
  readonly LINE: { readonly value: number };
  heapBase(): number;
  selectEnvelope(start: number, end: number): void;
  changeAt(u: number, v: number): number;
  weightAt(u: number, v: number): number;
  weighStriations(count: number): number;
  bubbleExtent(record: number, y: number, wall: number, side: number): number;
  setChapman(peakDensity: number, peakHeight: number, scaleHeight: number): void;
  setTable(address: number, rows: number): void;
  integrateLine(
    terms: number,
    from: number,
    to: number,
    longestAcross: number,
    longestUp: number,
    tolerance: number,
    negligible: number,
    cutsAtCorners: boolean,
  ): number;
}

const PAGE_BYTES = 65_536;

export class EnvelopeKernel {
  readonly wasm = instantiate(base64) as unknown as EnvelopeExports;
  /** It is replaced when the memory grows. */
  f64 = new Float64Array(this.wasm.memory.buffer);
  /** Places in `f64`. */
  readonly striations = this.wasm.STRIATIONS.value / 8;
  readonly line = this.wasm.LINE.value / 8;
  /** The address of the first record. */
  readonly start = 16 * Math.ceil(this.wasm.heapBase() / 16);
  private readonly loaded: ArrayLike<number>[] = [];

  /**
   * Lays records one after another from the `place`th on, which is at `address`, and returns the address of their end.
   * Those that are there already are not copied again.
   */
  load(records: readonly ArrayLike<number>[], place = 0, address = this.start): number {
    const { loaded, wasm } = this;
    for (let k = 0; k < records.length; address += 8 * records[k++].length) {
      if (loaded[place + k] === records[k]) continue;
      const lacking = address + 8 * records[k].length - this.f64.byteLength;
      if (lacking > 0) {
        wasm.memory.grow(Math.ceil(lacking / PAGE_BYTES));
        this.f64 = new Float64Array(wasm.memory.buffer);
      }
      this.f64.set(records[k], address / 8);
      loaded.length = place + k;
      loaded.push(records[k]);
    }
    return address;
  }
}

let kernel: EnvelopeKernel | undefined;

export const envelopeKernel = (): EnvelopeKernel => (kernel ??= new EnvelopeKernel());
