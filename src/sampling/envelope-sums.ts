// Adds a fitted function to samples in the kernel's memory.
import type { FloatArray } from '../arrays/quantity.js';
import { type Patch, positionIn, stepIn } from '../numerics/piecewise-chebyshev.js';
import { type Fit, fitSmoothFunction, type Rectangle, type SmoothFunction } from './envelope-interpolation.js';
import { threadKernel, TILE_BYTES } from './kernel.js';

/** Sample (i, j) of the rectangle is at `offset + i · stride + j` of `values`, which is a view of the kernel's memory. */
export interface Target {
  readonly values: FloatArray;
  readonly offset: number;
  readonly stride: number;
}

/** The most columns that the kernel sums a series on at once, and the most samples. */
const [SERIES_COLUMNS, SERIES_SAMPLES] = [512, TILE_BYTES / 8];

/** Adds a series to the samples. Only its first `used` terms along the columns matter. */
function addSeries(patch: Patch, used: number, area: Rectangle, { values, offset, stride }: Target): void {
  const { wasm, f64, finished: seriesValues } = threadKernel();
  const [, rowTerms, columnTerms] = patch.terms;
  for (let a = 0, at = wasm.SERIES.value / 8; a < rowTerms; a++) {
    for (let k = 0; k < used; k++) f64[at++] = patch.coefficients[a * columnTerms + k];
  }
  for (let left = 0; left < area.columns; left += SERIES_COLUMNS) {
    const columns = Math.min(SERIES_COLUMNS, area.columns - left);
    // The kernel writes eight columns at a time.
    const padded = 8 * Math.ceil(columns / 8);
    const band = Math.floor(SERIES_SAMPLES / padded);
    for (let top = 0; top < area.rows; top += band) {
      const rows = Math.min(band, area.rows - top);
      const [x, y] = [positionIn(patch, 1, area.row + top), positionIn(patch, 2, area.column + left)];
      wasm.setTile(rows, columns, padded, 0, 0);
      wasm.setSeries(rowTerms, x, stepIn(patch, 1), used, y, stepIn(patch, 2));
      wasm.fillFromSeries(seriesValues);
      const corner = values.BYTES_PER_ELEMENT * (offset + top * stride + left);
      wasm.addTile(seriesValues, values.BYTES_PER_ELEMENT, corner, corner, stride);
    }
  }
}

/**
 * Adds the function to a rectangle that lies within the one that was fitted.
 * It overwrites the kernel's tile, and the start of its array for finished blocks.
 */
export function addFit(smooth: SmoothFunction, fit: Fit, area: Rectangle, target: Target): void {
  const { values, offset, stride } = target;
  if (fit.kind === 'series') addSeries(fit.patch, fit.used, area, target);
  if (fit.kind === 'exact') {
    for (let i = 0; i < area.rows; i++) {
      for (let j = 0; j < area.columns; j++)
        values[offset + i * stride + j] += fit.piece.valueAt(area.row + i, area.column + j);
    }
  }
  if (fit.kind !== 'split') return;
  for (const [k, half] of fit.areas.entries()) {
    const [row, column] = [Math.max(area.row, half.row), Math.max(area.column, half.column)];
    const rows = Math.min(area.row + area.rows, half.row + half.rows) - row;
    const columns = Math.min(area.column + area.columns, half.column + half.columns) - column;
    if (rows <= 0 || columns <= 0) continue;
    const corner = offset + (row - area.row) * stride + column - area.column;
    addFit(
      smooth,
      (fit.halves[k] ??= fitSmoothFunction(smooth, half)),
      { row, column, rows, columns },
      { ...target, offset: corner },
    );
  }
}
