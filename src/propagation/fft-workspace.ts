// Each thread has its own instance of the FFT library (PFFFT) and of the wave kernels. The two share one memory.
import type { Address } from '../sampling/kernel.js';
import loadPffft, { type Pffft } from './embedded/pffft-loader.js';

export interface WaveCode {
  readonly fft: WebAssembly.Module;
  readonly kernels: WebAssembly.Module;
}

/** The exports of kernels/wave.ts, where each is described. */
interface WaveKernels {
  setUpPhasors(table: Address): void;
  binOf(index: number, count: number): number;
  fixedPoint(turns: number): number;
  fillWithOnes(line: Address, count: number): void;
  applyScreen(
    line: Address,
    count: number,
    screen: Address,
    isFloat64: boolean,
    turnsPerValue: number,
    taper: Address,
    gain: number,
  ): void;
  tabulateChirp(table: Address, count: number, a: number): void;
  applyChirp(spectrum: Address, count: number, table: Address, b: number, c: number, gain: number): void;
  spectrumToTiles(spectrum: Address, tiles: Address, tileStride: number, count: number): void;
  tilesToSpectrum(spectrum: Address, tiles: Address, tileStride: number, count: number): void;
  transpose(from: Address, fromStride: number, to: Address, toStride: number, rows: number, columns: number): void;
  interpolateRow(
    line: Address,
    count: number,
    field: Address,
    rowBytes: number,
    row: number,
    table: Address,
    positions: number,
  ): void;
  interpolateLine(
    target: Address,
    targetStride: number,
    count: number,
    line: Address,
    start: number,
    step: number,
    table: Address,
    positions: number,
  ): void;
  toPolar(line: Address, count: number, intensity: Address, phase: Address): void;
}

/** Memory and transforms for one length. They are valid until the next call of `prepare`. */
export interface FftBuffers {
  /** The address of each block of memory that was asked for. */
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

const PHASOR_BYTES = 160;
const COMPLEX = 1;
/** A propagation uses four lengths: its rows, its columns, and two for its statistics. */
const KEPT_SETUPS = 4;

/** Emscripten's `instantiateWasm` hook lets the library's loader use a module that is compiled already. */
async function instantiateFft(fft: WebAssembly.Module): Promise<{ library: Pffft; memory: WebAssembly.Memory }> {
  let instance: WebAssembly.Instance;
  const library = await new Promise<Pffft>((resolve, reject) => {
    loadPffft({
      instantiateWasm(imports, receive) {
        WebAssembly.instantiate(fft, imports).then((made) => receive((instance = made)), reject);
        return {};
      },
    }).then(resolve, reject);
  });
  const memory = Object.values(instance!.exports).find((value) => value instanceof WebAssembly.Memory)!;
  return { library, memory };
}

async function openFftWorkspace({ fft, kernels }: WaveCode): Promise<FftWorkspace> {
  const { library, memory } = await instantiateFft(fft);
  const own = (await WebAssembly.instantiate(kernels, { env: { memory } })).exports as unknown as WaveKernels;
  own.setUpPhasors(library._pffft_aligned_malloc(PHASOR_BYTES));
  const setups = new Map<number, Address>();
  let block = 0;

  function setupFor(length: number): Address {
    if (!setups.has(length) && setups.size >= KEPT_SETUPS) {
      setups.forEach((setup) => library._pffft_destroy_setup(setup));
      setups.clear();
    }
    return setups.get(length) ?? setups.set(length, library._pffft_new_setup(length, COMPLEX)).get(length)!;
  }

  return {
    kernels: own,
    prepare(length, sizes) {
      library._pffft_aligned_free(block);
      block = 0;
      const setup = setupFor(length);
      // The gaps keep blocks whose sizes are powers of two from sharing cache sets.
      const padded = [8 * length, ...sizes].map((bytes) => 64 * Math.ceil(bytes / 64) + 320);
      let next = (block = library._pffft_aligned_malloc(padded.reduce((sum, bytes) => sum + bytes)));
      const [work, ...addresses] = padded.map((bytes) => (next += bytes) - bytes);
      return {
        addresses,
        floats: new Float32Array(memory.buffer),
        doubles: new Float64Array(memory.buffer),
        forward: (line) => library._pffft_transform(setup, line, line, work, 0),
        backward: (line) => library._pffft_transform(setup, line, line, work, 1),
        forwardInOrder: (line) => library._pffft_transform_ordered(setup, line, line, work, 0),
      };
    },
  };
}

let opened: Promise<FftWorkspace> | undefined;

export const fftWorkspace = (code: WaveCode): Promise<FftWorkspace> => (opened ??= openFftWorkspace(code));
