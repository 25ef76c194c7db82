// The threads' share of a split step. Between passes a wave is complex float32, transformed along its rows, and lies
// in strips 16 columns wide: a strip is then one run of memory, and a band of 16 rows is one run in each strip.
import type { Box, FloatArray } from '../arrays/quantity.js';
import type { Task } from '../parallel/task.js';
import { type FftWorkspace, fftWorkspace, type WaveCode } from './fft-workspace.js';

export const TILE = 16;
/** Rows that are fetched together. */
const BAND_ROWS = 2 * TILE;
/** Bytes between the tiles of a band in a thread's memory; not a power of two, for the cache's sake. */
const TILE_STRIDE = 8 * TILE * BAND_ROWS + 128;

/** Free space turns bin (m, n) of the spectrum by rows · m² + cross · m n + columns · n² whole turns. */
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
  /** The wave arrives as a plane wave of unit intensity. */
  readonly isFirst: boolean;
  readonly screen: FloatArray;
  readonly phasePerValue: number;
  /** Samples at each end of each axis, over which the wave fades to nothing. */
  readonly taper: readonly [number, number];
  /** A line has no columns to pass, so its free space is crossed here. */
  readonly chirp: Chirp;
}

export interface ColumnPass extends FftPass {
  readonly chirp: Chirp;
}

export interface ReadingPass extends FftPass {
  readonly window: Box;
  readonly intensity: Float32Array;
  /** Each row is unwrapped by itself. */
  readonly phase: Float32Array;
}

/** Three derivatives vanish at both ends, so that the fading edge diffracts next to nothing inwards. */
function fade(index: number, length: number, taper: number): number {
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

/** A line has no band, and keeps its chirp there. */
const bandBytes = ([rows, columns]: FftPass['shape']): number =>
  rows === 1 ? 8 * columns : (columns / TILE) * TILE_STRIDE;

/** Brings each row of the pass to `line` in turn. */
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
  const precise = screen instanceof Float64Array;
  for (let k = 0; k < columns; k++) floats[weights / 4 + k] = fade(k, columns, taper[1]);
  visitRows(pass, kernels, { reads: !isFirst, writes: true, line, band, floats }, (row) => {
    if (isFirst) kernels.fillWithOnes(line, columns);
    else space.backward(line);
    const heap = precise ? space.doubles : floats;
    heap.set(screen.subarray(row * columns, (row + 1) * columns), values / screen.BYTES_PER_ELEMENT);
    const turns = pass.phasePerValue / (2 * Math.PI);
    kernels.applyScreen(line, columns, values, precise, turns, weights, fade(row, rows, taper[0]));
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
  const columns = pass.shape[1];
  const { kernels, prepare } = await fftWorkspace(pass.code);
  const { addresses, floats, backward } = prepare(columns, [8 * columns, bandBytes(pass.shape), 4 * width, 4 * width]);
  const [line, band, intensity, phase] = addresses;
  visitRows(pass, kernels, { reads: true, writes: false, line, band, floats }, (row) => {
    if (row < top || row >= top + height) return;
    backward(line);
    kernels.toPolar(line + 8 * left, width, intensity, phase);
    pass.intensity.set(floats.subarray(intensity / 4, intensity / 4 + width), (row - top) * width);
    pass.phase.set(floats.subarray(phase / 4, phase / 4 + width), (row - top) * width);
  });
}

export const CROSS_SCREEN: Task<ScreenPass, void> = { name: 'crossScreen', run: crossScreen };

export const CROSS_SPACE: Task<ColumnPass, void> = { name: 'crossSpace', run: crossSpace };

export const READ_WAVE: Task<ReadingPass, void> = { name: 'readWave', run: readWave };
