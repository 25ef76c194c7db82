// A thread's own FFT library and wave kernels, with the memory that they share.
import type { Address } from '../sampling/kernel.js';

export interface WaveCode {
  readonly fft: WebAssembly.Module;
  readonly kernels: WebAssembly.Module;
  /** What the FFT module calls its imports and exports. */
  readonly names: Readonly<Record<string, string>>;
}

/** What engine/assembly/wave.ts exports; the comments are there. */
interface WaveKernels {
  setUpPhasors(table: Address): void;
  binOf(index: number, count: number): number;
  fixedPoint(turns: number): number;
  fillWithOnes(line: Address, count: number): void;
  applyScreen(
    line: Address,
    count: number,
    screen: Address,
    precise: boolean,
    turnsPerValue: number,
    taper: Address,
    gain: number,
  ): void;
  tabulateChirp(table: Address, count: number, a: number): void;
  applyChirp(spectrum: Address, count: number, table: Address, b: number, c: number, gain: number): void;
  spectrumToTiles(spectrum: Address, tiles: Address, tileStride: number, count: number): void;
  tilesToSpectrum(spectrum: Address, tiles: Address, tileStride: number, count: number): void;
  transpose(from: Address, fromStride: number, to: Address, toStride: number, rows: number, columns: number): void;
  toPolar(line: Address, count: number, intensity: Address, phase: Address): void;
}

/** Good until the next `prepare`. */
export interface FftBuffers {
  /** One for each size that was asked for. */
  readonly addresses: readonly Address[];
  readonly floats: Float32Array;
  readonly doubles: Float64Array;
  /** In place and unscaled, with exp(−i…) forwards. The spectrum is in the library's own order. */
  forward(line: Address): void;
  backward(line: Address): void;
  /** As `forward`, with the spectrum interleaved and in the usual order. */
  forwardInOrder(line: Address): void;
}

export interface FftWorkspace {
  readonly kernels: WaveKernels;
  /** Makes ready for complex transforms of one length, with blocks of memory of these sizes in bytes. */
  prepare(length: number, sizes: readonly number[]): FftBuffers;
}

const PAGE = 65_536;
const PHASOR_BYTES = 160;
const COMPLEX = 1;
/** Rows, columns and the two lengths of their statistics. */
const KEPT_SETUPS = 4;

async function openFftWorkspace({ fft, kernels, names }: WaveCode): Promise<FftWorkspace> {
  const imports = {
    [names.assert]: (): never => {
      throw new Error('the FFT library refused its input');
    },
    [names.copy]: (to: Address, from: Address, bytes: number): void =>
      void new Uint8Array(memory.buffer).copyWithin(to, from, from + bytes),
    [names.grow]: (bytes: number): boolean =>
      memory.grow(Math.ceil(((bytes >>> 0) - memory.buffer.byteLength) / PAGE)) >= 0,
  };
  const { exports } = await WebAssembly.instantiate(fft, { [names.imports]: imports });
  const memory = exports[names.memory] as WebAssembly.Memory;
  const [start, allocate, free, newSetup, destroySetup, transform, orderedTransform] = (
    ['start', 'allocate', 'free', 'newSetup', 'destroySetup', 'transform', 'orderedTransform'] as const
  ).map((name) => exports[names[name]] as (...values: number[]) => Address);
  start();
  const own = (await WebAssembly.instantiate(kernels, { env: { memory } })).exports as unknown as WaveKernels;
  own.setUpPhasors(allocate(PHASOR_BYTES));
  const setups = new Map<number, Address>();
  let block = 0;

  function setupFor(length: number): Address {
    if (!setups.has(length) && setups.size >= KEPT_SETUPS) {
      setups.forEach((setup) => destroySetup(setup));
      setups.clear();
    }
    return setups.get(length) ?? setups.set(length, newSetup(length, COMPLEX)).get(length)!;
  }

  return {
    kernels: own,
    prepare(length, sizes) {
      free(block);
      block = 0;
      const setup = setupFor(length);
      // The gaps keep blocks whose sizes are powers of two from sharing cache sets.
      const padded = [8 * length, ...sizes].map((bytes) => 64 * Math.ceil(bytes / 64) + 320);
      let next = (block = allocate(padded.reduce((sum, bytes) => sum + bytes)));
      const [work, ...addresses] = padded.map((bytes) => (next += bytes) - bytes);
      return {
        addresses,
        floats: new Float32Array(memory.buffer),
        doubles: new Float64Array(memory.buffer),
        forward: (line) => void transform(setup, line, line, work, 0),
        backward: (line) => void transform(setup, line, line, work, 1),
        forwardInOrder: (line) => void orderedTransform(setup, line, line, work, 0),
      };
    },
  };
}

let opened: Promise<FftWorkspace> | undefined;

export const fftWorkspace = (code: WaveCode): Promise<FftWorkspace> => (opened ??= openFftWorkspace(code));
