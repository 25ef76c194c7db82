// A thread's task: the spectrum and the decorrelation of intensity along lines.
import { wholeBox } from '../arrays/boxes.js';
import type { FloatArray } from '../arrays/quantity.js';
import { summarize, type Summary } from '../arrays/summary.js';
import type { Task } from '../parallel/task.js';
import { type FftWorkspace, fftWorkspace, type WaveCode } from './fft-workspace.js';
import { addLines, MAX_LINES } from './probe-lines.js';

export interface LinesTask {
  readonly code: WaveCode;
  readonly intensity: Float32Array;
  /** Rows and columns, and which of the two the lines run along. */
  readonly shape: readonly number[];
  readonly axis: number;
  readonly mean: number;
  /** The lengths of two transforms: the spectrum's, and the autocorrelation's, which has room for lags of half a line. */
  readonly padded: readonly [number, number];
}

interface Lines extends Pick<LinesTask, 'padded'> {
  /** Intensity / mean − 1, one line after another. */
  readonly lines: Float64Array;
  readonly length: number;
}

export interface LineStatistics {
  /** Two-sided, for samples a metre apart, from the first bin to the Nyquist bin. */
  readonly spectrum: Float32Array;
  /** In samples, where the autocorrelation first falls to 1/e; NaN if it does not within half a line. */
  readonly lag: number;
}

/** The mean over lines of |DFT|². Two real lines go through each complex transform. */
function meanPower(
  workspace: FftWorkspace,
  { lines, length }: Lines,
  size: number,
  window?: Float64Array,
): Float64Array {
  const { addresses, floats, forwardInOrder } = workspace.prepare(size, [8 * size]);
  const line = floats.subarray(addresses[0] / 4, addresses[0] / 4 + 2 * size);
  const count = lines.length / length;
  const power = new Float64Array(size);
  for (let first = 0; first < count; first += 2) {
    line.fill(0);
    for (let part = 0; part < Math.min(2, count - first); part++) {
      const offset = (first + part) * length;
      for (let k = 0; k < length; k++) line[2 * k + part] = lines[offset + k] * (window ? window[k] : 1);
    }
    forwardInOrder(addresses[0]);
    for (let k = 0; k < size; k++) {
      const half = (line[2 * k] * line[2 * k] + line[2 * k + 1] * line[2 * k + 1]) / (2 * count);
      power[k] += half;
      power[k === 0 ? 0 : size - k] += half;
    }
  }
  return power;
}

/** Under a Hann window, since the leakage from a line's ends would hide a steep tail. */
function spectrumOf(workspace: FftWorkspace, task: Lines): Float32Array {
  const { length, padded } = task;
  const window = new Float64Array(length);
  let energy = 0;
  for (let k = 0; k < length; k++) energy += (window[k] = Math.sin((Math.PI * (k + 0.5)) / length) ** 2) ** 2;
  const power = meanPower(workspace, task, padded[0], window);
  return new Float32Array(padded[0] / 2).map((_, k) => power[k + 1] / energy);
}

function decorrelationLag(workspace: FftWorkspace, task: Lines): number {
  const [length, size] = [task.length, task.padded[1]];
  const power = meanPower(workspace, task, size);
  const { addresses, floats, forwardInOrder } = workspace.prepare(size, [8 * size]);
  const line = floats.subarray(addresses[0] / 4, addresses[0] / 4 + 2 * size).fill(0);
  for (let k = 0; k < size; k++) line[2 * k] = power[k];
  // The power is even, so either transform gives the autocorrelation.
  forwardInOrder(addresses[0]);
  const excess = (lag: number): number => line[2 * lag] / (length - lag) / (line[0] / length) - Math.exp(-1);
  for (let lag = 1; lag <= length / 2; lag++) {
    if (excess(lag) <= 0) return lag + excess(lag) / (excess(lag - 1) - excess(lag));
  }
  return NaN;
}

async function describeLines({ code, intensity, shape, axis, mean, padded }: LinesTask): Promise<LineStatistics> {
  const workspace = await fftWorkspace(code);
  const lines = addLines(intensity, shape[1], wholeBox(shape), axis, MAX_LINES);
  for (let at = 0; at < lines.length; at++) lines[at] = lines[at] / mean - 1;
  const task = { lines, length: shape[axis], padded };
  return { spectrum: spectrumOf(workspace, task), lag: decorrelationLag(workspace, task) };
}

export const DESCRIBE_LINES: Task<LinesTask, LineStatistics> = { name: 'describeLines', run: describeLines };

export const SUMMARIZE: Task<FloatArray, Summary> = { name: 'summarize', run: summarize };
