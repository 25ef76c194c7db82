// Adds a fitted function to samples in the kernel's memory.
import type { FloatArray } from '../arrays/quantity.js';
import { type Patch, positionIn, stepIn } from '../numerics/piecewise-chebyshev.js';
import { type Fit, fitSmoothFunction, type SmoothFunction } from './envelope-interpolation.js';
import type { Rectangle } from './envelope-nodes.js';
import { threadKernel } from './kernel.js';

/** Sample (i, j) of the rectangle is at `offset + i · stride + j` of `values`, which is a view of the kernel's memory. */
export interface Target {
  readonly values: FloatArray;
  readonly offset: number;
  readonly stride: number;
}

/** A series is summed on this many columns at once, so that its polynomials stay in the fastest cache. */
const SERIES_COLUMNS = 256;

function addSeries(patch: Patch, area: Rectangle, { values, offset, stride }: Target): void {
  const { wasm, f64 } = threadKernel();
  const addTo = values === f64 ? wasm.addFloat64Series : wasm.addFloat32Series;
  f64.set(patch.coefficients, wasm.SERIES.value / 8);
  for (let left = 0; left < area.columns; left += SERIES_COLUMNS) {
    const [x, y] = [positionIn(patch, 1, area.row), positionIn(patch, 2, area.column + left)];
    const corner = values.BYTES_PER_ELEMENT * (offset + left);
    wasm.setTile(area.rows, Math.min(SERIES_COLUMNS, area.columns - left), stride, 0, 0);
    wasm.setSeries(patch.terms[1], x, stepIn(patch, 1), patch.terms[2], y, stepIn(patch, 2));
    addTo(corner);
  }
}

/** Adds the function to a rectangle that lies within the one that was fitted. It selects another tile in the kernel. */
export function addFit(smooth: SmoothFunction, fit: Fit, area: Rectangle, target: Target): void {
  const { values, offset, stride } = target;
  if (fit.kind === 'series') addSeries(fit.patch, area, target);
  if (fit.kind === 'exact') {
    for (let i = 0; i < area.rows; i++) {
      for (let j = 0; j < area.columns; j++)
        values[offset + i * stride + j] += fit.piece.valueAt(area.row + i, area.column + j, fit.largest);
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
      (fit.halves[k] ??= fitSmoothFunction(smooth, half, fit.largest)),
      { row, column, rows, columns },
      { ...target, offset: corner },
    );
  }
}
