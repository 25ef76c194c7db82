// The FFT library is compiled once, on first use, and is sent to the threads with their tasks.
import { bytesOf } from '../base/webassembly.js';
import embedded from './embedded/wave-modules.js';
import type { WaveCode } from './fft-workspace.js';

const compile = (base64: string): Promise<WebAssembly.Module> => WebAssembly.compile(bytesOf(base64));

let code: Promise<WaveCode> | undefined;

export const waveCode = (): Promise<WaveCode> =>
  (code ??= Promise.all([compile(embedded.fft), compile(embedded.kernels)]).then(([fft, kernels]) => ({
    fft,
    kernels,
  })));

/** The shortest length, not under `min`, that PFFFT can transform: 16 times a product of 2s, 3s and 5s. */
export function transformLength(min: number): number {
  let best = Infinity;
  for (let fives = 16; fives < 5 * min + 16; fives *= 5) {
    for (let threes = fives; threes < 3 * min + 16; threes *= 3) {
      let length = threes;
      while (length < min) length *= 2;
      best = Math.min(best, length);
    }
  }
  return best;
}
