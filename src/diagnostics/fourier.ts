// Only the kernel of ndarray-fft is imported. Its wrapper generates code at run time and needs Node's Buffer.
import transform from 'ndarray-fft/lib/fft-matrix.js';

/** Complex values: all the real parts, then all the imaginary parts. */
export type Complex = Float64Array;

/** Past this length the kernel outgrows the cache, and its twiddle recurrence loses the digits that steep spectra need. */
const MAX_DIRECT_LENGTH = 4096;

export const nextPowerOfTwo = (length: number): number => 2 ** Math.ceil(Math.log2(length));

function transformDirectly(data: Complex, length: number): void {
  const size = data.length / 2;
  const scratch = transform.scratchMemory(length);
  const buffer = scratch > 0 ? new Float64Array(data.length + scratch) : data;
  if (scratch > 0) buffer.set(data);
  // Exchanging the real and imaginary parts turns the kernel's exp(+iqx) into exp(−iqx).
  transform(1, size / length, length, buffer, size, 0, 2 * size);
  if (scratch > 0) data.set(buffer.subarray(0, data.length));
}

export function transposed(data: Complex, rows: number, columns: number): Complex {
  const result = new Float64Array(data.length);
  for (const part of [0, rows * columns]) {
    for (let first = 0; first < rows; first += 16) {
      const last = Math.min(rows, first + 16);
      for (let j = 0; j < columns; j++) {
        for (let i = first; i < last; i++) result[part + j * rows + i] = data[part + i * columns + j];
      }
    }
  }
  return result;
}

/** Multiplies the value at `index` by cos + i sin. */
function rotate(data: Complex, index: number, cos: number, sin: number): void {
  const other = index + data.length / 2;
  const real = data[index];
  data[index] = real * cos - data[other] * sin;
  data[other] = real * sin + data[other] * cos;
}

/** One long transform as two passes of short ones. */
function transformInTwoPasses(data: Complex, rows: number, columns: number): Complex {
  const turned = transposed(data, rows, columns);
  transformRows(turned, rows);
  for (let j = 1; j < columns; j++) {
    const angle = (-2 * Math.PI * j) / (rows * columns);
    const [stepCos, stepSin] = [Math.cos(angle), Math.sin(angle)];
    for (let i = 0, cos = 1, sin = 0; i < rows; i++) {
      rotate(turned, j * rows + i, cos, sin);
      const next = cos * stepCos - sin * stepSin;
      sin = cos * stepSin + sin * stepCos;
      cos = next;
    }
  }
  const back = transposed(turned, columns, rows);
  transformRows(back, columns);
  return transposed(back, rows, columns);
}

/** A long transform of prime length, as a convolution with a chirp (Bluestein). */
function transformByChirp(data: Complex): Complex {
  const length = data.length / 2;
  const size = nextPowerOfTwo(2 * length);
  const [signal, chirp] = [new Float64Array(2 * size), new Float64Array(2 * size)];
  const turns = new Float64Array(2 * length);
  for (let i = 0, square = 0; i < length; square = (square + 2 * i++ + 1) % (2 * length)) {
    chirp[i] = chirp[(size - i) % size] = turns[i] = Math.cos((Math.PI * square) / length);
    chirp[size + i] = chirp[size + ((size - i) % size)] = turns[length + i] = Math.sin((Math.PI * square) / length);
    [signal[i], signal[size + i]] = [data[i], data[length + i]];
    rotate(signal, i, turns[i], -turns[length + i]);
  }
  for (const each of [signal, chirp]) transformRows(each, size);
  for (let i = 0; i < size; i++) rotate(signal, i, chirp[i] / size, chirp[size + i] / size);
  // A second forward transform is the inverse, read backwards.
  transformRows(signal, size);
  const result = new Float64Array(2 * length);
  for (let i = 0; i < length; i++) {
    [result[i], result[length + i]] = [signal[(size - i) % size], signal[size + ((size - i) % size)]];
    rotate(result, i, turns[i], -turns[length + i]);
  }
  return result;
}

/** The discrete Fourier transform, Σ x exp(−2πi jk/N), of each row of this length, in place. */
export function transformRows(data: Complex, length: number): void {
  if (length <= MAX_DIRECT_LENGTH) return transformDirectly(data, length);
  let factor = Math.floor(Math.sqrt(length));
  while (length % factor) factor--;
  const size = data.length / 2;
  const row = size === length ? data : new Float64Array(2 * length);
  for (let start = 0; start < size; start += length) {
    row.set(data.subarray(start, start + length));
    row.set(data.subarray(size + start, size + start + length), length);
    const result = factor > 1 ? transformInTwoPasses(row, factor, length / factor) : transformByChirp(row);
    data.set(result.subarray(0, length), start);
    data.set(result.subarray(length), size + start);
  }
}

/** |DFT|² of two real rows, from the transform of one plus i times the other. Fills k = 1, 2, … of each. */
export function splitPowers(pair: Complex, first: Float64Array, second: Float64Array): void {
  const length = pair.length / 2;
  for (let k = 1; k <= first.length; k++) {
    const a = pair[k];
    const b = pair[length + k];
    const c = pair[length - k];
    const d = pair[2 * length - k];
    first[k - 1] = ((a + c) ** 2 + (b - d) ** 2) / 4;
    second[k - 1] = ((a - c) ** 2 + (b + d) ** 2) / 4;
  }
}
