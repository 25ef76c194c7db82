// The split-step method for a wave that is small enough for one thread. The grid's axes are normal to the ray and to
// each other, so free space can be crossed along the rows and then along the columns.
import { phasePerTec, SPEED_OF_LIGHT } from '../base/constants.js';
import { fade } from '../propagation/fft-passes.js';
import type { FftWorkspace } from '../propagation/fft-workspace.js';

export interface WaveAxis {
  /** A length that the FFT takes, or 1. */
  readonly length: number;
  /** m */
  readonly spacing: number;
  /** Samples at each end over which the wave is faded out. */
  readonly taper: number;
  /** The first sample that is wanted, and how many. */
  readonly first: number;
  readonly kept: number;
}

export interface Screens {
  readonly columns: WaveAxis;
  readonly rows: WaveAxis;
  /** m-2, as [layer][row][column]. */
  readonly tec: Float64Array;
  /** The reduced distance after each layer, m. */
  readonly distances: readonly number[];
}

/** Free space multiplies bin m by exp(−i q² distance / 2k), which is this many cycles times m². */
const chirpOf = ({ length, spacing }: WaveAxis, distance: number, frequency: number): number =>
  (-distance * SPEED_OF_LIGHT) / (2 * frequency * (length * spacing) ** 2);

/** Takes every row through a screen and then through free space. The wave is interleaved complex float32. */
function crossRows(
  workspace: FftWorkspace,
  screens: Screens,
  layer: number,
  frequency: number,
  wave: Float32Array,
): void {
  const { columns, rows, tec, distances } = screens;
  const { kernels, prepare } = workspace;
  const width = columns.length;
  const { addresses, floats, doubles, forward, backward } = prepare(width, [
    8 * width,
    8 * width,
    8 * width,
    4 * width,
  ]);
  const [line, chirp, screen, weights] = addresses;
  floats.fill(1, weights / 4, weights / 4 + width);
  for (let k = 0; k < columns.taper; k++) {
    floats[weights / 4 + k] = floats[weights / 4 + width - 1 - k] = fade(k, width, columns.taper);
  }
  kernels.tabulateChirp(chirp, width, chirpOf(columns, distances[layer], frequency));
  const cyclesPerTec = phasePerTec(frequency) / (2 * Math.PI);
  for (let row = 0; row < rows.length; row++) {
    if (layer === 0) kernels.fillWithOnes(line, width);
    else floats.set(wave.subarray(2 * row * width, 2 * (row + 1) * width), line / 4);
    const start = (layer * rows.length + row) * width;
    doubles.set(tec.subarray(start, start + width), screen / 8);
    kernels.applyScreen(line, width, screen, true, cyclesPerTec, weights, fade(row, rows.length, rows.taper));
    forward(line);
    kernels.applyChirp(line, width, chirp, 0, 0, 1 / width);
    backward(line);
    wave.set(floats.subarray(line / 4, line / 4 + 2 * width), 2 * row * width);
  }
}

/** Takes the columns through free space. After the last layer, only those that are wanted. */
function crossColumns(
  workspace: FftWorkspace,
  screens: Screens,
  layer: number,
  frequency: number,
  wave: Float32Array,
): void {
  const { columns, rows, distances } = screens;
  const { kernels, prepare } = workspace;
  const height = rows.length;
  const { addresses, floats, forward, backward } = prepare(height, [8 * height, 8 * height]);
  const [line, chirp] = addresses;
  kernels.tabulateChirp(chirp, height, chirpOf(rows, distances[layer], frequency));
  const [first, count] = layer === distances.length - 1 ? [columns.first, columns.kept] : [0, columns.length];
  const stride = 2 * columns.length;
  for (let column = first; column < first + count; column++) {
    for (let k = line / 4, at = 2 * column; at < wave.length; k += 2, at += stride) {
      floats[k] = wave[at];
      floats[k + 1] = wave[at + 1];
    }
    forward(line);
    kernels.applyChirp(line, height, chirp, 0, 0, 1 / height);
    backward(line);
    for (let k = line / 4, at = 2 * column; at < wave.length; k += 2, at += stride) {
      wave[at] = floats[k];
      wave[at + 1] = floats[k + 1];
    }
  }
}

let scratch = new Float32Array();

/** The field at the receiver on the samples that are wanted, as [frequency][row][column][real, imaginary]. */
export function propagateScreens(
  workspace: FftWorkspace,
  screens: Screens,
  frequencies: readonly number[],
): Float32Array {
  const { columns, rows, distances } = screens;
  const size = 2 * rows.length * columns.length;
  if (scratch.length < size) scratch = new Float32Array(size);
  const wave = scratch.subarray(0, size);
  const fields = new Float32Array(2 * frequencies.length * rows.kept * columns.kept);
  frequencies.forEach((frequency, k) => {
    for (let layer = 0; layer < distances.length; layer++) {
      crossRows(workspace, screens, layer, frequency, wave);
      if (rows.length > 1) crossColumns(workspace, screens, layer, frequency, wave);
    }
    for (let row = 0; row < rows.kept; row++) {
      const start = 2 * ((rows.first + row) * columns.length + columns.first);
      fields.set(wave.subarray(start, start + 2 * columns.kept), 2 * (k * rows.kept + row) * columns.kept);
    }
  });
  return fields;
}
