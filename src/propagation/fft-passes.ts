// The passes of a split step, which run on the threads: one along the rows, and one along the columns.
// Between passes the wave is complex float32, and its rows are Fourier transformed. It is stored in strips 16 columns
// wide, so that a column pass reads one block of memory, and a band of 16 rows is one block in each strip.
import type { Box, FloatArray } from '../arrays/quantity.js';
import type { Task } from '../parallel/task.js';
import { type FftWorkspace, fftWorkspace, type WaveCode } from './fft-workspace.js';

export const TILE = 16;
/** The number of rows that are copied into a thread's memory at once. */
const BAND_ROWS = 2 * TILE;
/** Bytes between the tiles of a band in a thread's memory. A power of two would make them collide in the cache. */
const TILE_STRIDE = 8 * TILE * BAND_ROWS + 128;

/** Free space adds a phase of rows · m² + cross · m n + columns · n² cycles to bin (m, n) of the spectrum. */
export interface Chirp {
  readonly rows: number;
  readonly cross: number;
  readonly columns: number;
}

interface FftPass {
  readonly code: WaveCode;
  readonly wave: Float32Array;
  /** A line has one row. */
  readonly shape: readonly [number, number];
  /** The first band or strip, and the one past the last. */
  readonly range: readonly [number, number];
}

export interface ScreenPass extends FftPass {
  /** At the first screen the stored wave is ignored, and a plane wave of unit intensity arrives. */
  readonly isFirst: boolean;
  readonly screen: FloatArray;
  readonly phasePerValue: number;
  /** Samples at each end of each axis, over which the wave fades to nothing. */
  readonly taper: readonly [number, number];
  /** Only a line uses this: it has no column pass, so its row pass also takes it through free space. */
  readonly chirp: Chirp;
}

export interface ColumnPass extends FftPass {
  readonly chirp: Chirp;
}

export interface Reading {
  readonly intensity: Float32Array;
  readonly phase: Float32Array;
}

export interface ReadingPass extends FftPass {
  readonly window: Box;
  /** The window's complex field, or else its intensity and its phase. Each row's phase is unwrapped by itself. */
  readonly output: Float32Array | Reading;
}

/** The taper's weight, from 0 at the edge to 1. Three derivatives vanish at both ends, so that it hardly diffracts. */
export function fade(index: number, length: number, taper: number): number {
  const x = (Math.min(index, length - 1 - index) + 0.5) / taper;
  return x >= 1 ? 1 : x * x * x * x * (35 + x * (-84 + x * (70 - 20 * x)));
}

interface RowVisit {
  readonly reads: boolean;
  readonly writes: boolean;
  readonly line: number;
  readonly band: number;
  readonly floats: Float32Array;
}

/** The memory for a band of rows. A line needs no band, and uses this block for its table of free-space phases. */
const bandBytes = ([rows, columns]: FftPass['shape']): number =>
  rows === 1 ? 8 * columns : (columns / TILE) * TILE_STRIDE;

/** Copies each row of the pass to the address `line`, calls `visit`, and copies the row back if the pass writes. */
function visitRows(
  { wave, shape: [rows, columns], range }: FftPass,
  kernels: FftWorkspace['kernels'],
  { reads, writes, line, band, floats }: RowVisit,
  visit: (row: number) => void,
): void {
  const strips = columns / TILE;
  if (rows === 1) {
    if (reads) floats.set(wave, line / 4);
    visit(0);
    if (writes) wave.set(floats.subarray(line / 4, line / 4 + wave.length));
    return;
  }
  for (let top = TILE * range[0]; top < TILE * range[1]; top += BAND_ROWS) {
    const height = Math.min(BAND_ROWS, TILE * range[1] - top);
    const size = 2 * TILE * height;
    for (let k = 0; reads && k < strips; k++) {
      const at = 2 * TILE * (k * rows + top);
      floats.set(wave.subarray(at, at + size), (band + k * TILE_STRIDE) / 4);
    }
    for (let row = 0; row < height; row++) {
      if (reads) kernels.tilesToSpectrum(line, band + row * 8 * TILE, TILE_STRIDE, columns);
      visit(top + row);
      if (writes) kernels.spectrumToTiles(line, band + row * 8 * TILE, TILE_STRIDE, columns);
    }
    for (let k = 0; writes && k < strips; k++) {
      const at = (band + k * TILE_STRIDE) / 4;
      wave.set(floats.subarray(at, at + size), 2 * TILE * (k * rows + top));
    }
  }
}

async function crossScreen(pass: ScreenPass): Promise<void> {
  const { shape, screen, taper, chirp, isFirst } = pass;
  const [rows, columns] = shape;
  const { kernels, prepare } = await fftWorkspace(pass.code);
  const space = prepare(columns, [8 * columns, bandBytes(shape), screen.BYTES_PER_ELEMENT * columns, 4 * columns]);
  const [line, band, values, weights] = space.addresses;
  const { floats } = space;
  const isFloat64 = screen instanceof Float64Array;
  for (let k = 0; k < columns; k++) floats[weights / 4 + k] = fade(k, columns, taper[1]);
  visitRows(pass, kernels, { reads: !isFirst, writes: true, line, band, floats }, (row) => {
    if (isFirst) kernels.fillWithOnes(line, columns);
    else space.backward(line);
    const heap = isFloat64 ? space.doubles : floats;
    heap.set(screen.subarray(row * columns, (row + 1) * columns), values / screen.BYTES_PER_ELEMENT);
    const turns = pass.phasePerValue / (2 * Math.PI);
    kernels.applyScreen(line, columns, values, isFloat64, turns, weights, fade(row, rows, taper[0]));
    space.forward(line);
    if (rows > 1) return;
    kernels.tabulateChirp(band, columns, chirp.columns);
    kernels.applyChirp(line, columns, band, 0, 0, 1 / columns);
  });
}

async function crossSpace({ code, wave, shape: [rows, columns], range, chirp }: ColumnPass): Promise<void> {
  const { kernels, prepare } = await fftWorkspace(code);
  const [stripFloats, stride] = [2 * TILE * rows, 8 * rows + 64];
  const { addresses, floats, forward, backward } = prepare(rows, [4 * stripFloats, TILE * stride, 8 * rows]);
  const [strip, lines, table] = addresses;
  const { fixedPoint } = kernels;
  kernels.tabulateChirp(table, rows, chirp.rows);
  for (let index = range[0]; index < range[1]; index++) {
    floats.set(wave.subarray(index * stripFloats, (index + 1) * stripFloats), strip / 4);
    kernels.transpose(strip, 8 * TILE, lines, stride, rows, TILE);
    for (let k = 0; k < TILE; k++) {
      const [line, column] = [lines + k * stride, index * TILE + k];
      const n = kernels.binOf(column >> 2, columns) + (column & 3);
      forward(line);
      kernels.applyChirp(
        line,
        rows,
        table,
        fixedPoint(chirp.cross * n),
        fixedPoint(chirp.columns * n * n),
        1 / (rows * columns),
      );
      backward(line);
    }
    kernels.transpose(lines, stride, strip, 8 * TILE, TILE, rows);
    wave.set(floats.subarray(strip / 4, strip / 4 + stripFloats), index * stripFloats);
  }
}

async function readWave(pass: ReadingPass): Promise<void> {
  const [[top, left], [height, width]] = [pass.window.start, pass.window.shape];
  const { output } = pass;
  const columns = pass.shape[1];
  const { kernels, prepare } = await fftWorkspace(pass.code);
  const { addresses, floats, backward } = prepare(columns, [8 * columns, bandBytes(pass.shape), 4 * width, 4 * width]);
  const [line, band, intensity, phase] = addresses;
  visitRows(pass, kernels, { reads: true, writes: false, line, band, floats }, (row) => {
    if (row < top || row >= top + height) return;
    backward(line);
    if (!('phase' in output)) {
      return output.set(floats.subarray(line / 4 + 2 * left, line / 4 + 2 * (left + width)), 2 * (row - top) * width);
    }
    kernels.toPolar(line + 8 * left, width, intensity, phase);
    output.intensity.set(floats.subarray(intensity / 4, intensity / 4 + width), (row - top) * width);
    output.phase.set(floats.subarray(phase / 4, phase / 4 + width), (row - top) * width);
  });
}

export const CROSS_SCREEN: Task<ScreenPass, void> = { name: 'crossScreen', run: crossScreen };

export const CROSS_SPACE: Task<ColumnPass, void> = { name: 'crossSpace', run: crossSpace };

export const READ_WAVE: Task<ReadingPass, void> = { name: 'readWave', run: readWave };
