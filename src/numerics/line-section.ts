import { MAX_TERMS, type Patch, patchAt, type PiecewiseChebyshev, positionIn } from './piecewise-chebyshev.js';

function fillPolynomials(values: Float64Array, count: number, x: number): void {
  for (let k = 0; k < count; k++) values[k] = k < 2 ? (k === 0 ? 1 : x) : 2 * x * values[k - 1] - values[k - 2];
}

const [rowPolynomials, columnPolynomials] = [new Float64Array(MAX_TERMS), new Float64Array(MAX_TERMS)];

/**
 * One component of a piecewise series, as `valueAt` gives it. It is far quicker for calls that keep to one row and
 * column, as a quadrature along a ray does, since it then sums over those two axes only once.
 */
export function sectionAlong(
  chebyshev: PiecewiseChebyshev,
  component: number,
): (plane: number, row: number, column: number) => number {
  const series = new Float64Array(MAX_TERMS);
  // The row and the column of the cached series, and the planes between which it is valid.
  const held = Float64Array.of(NaN, NaN, 0, 0);
  let count = 0;
  let heldPatch: Patch | undefined;

  function load(patch: Patch, row: number, column: number): void {
    const [planes, rows, columns] = patch.terms;
    fillPolynomials(rowPolynomials, rows, positionIn(patch, 1, row));
    fillPolynomials(columnPolynomials, columns, positionIn(patch, 2, column));
    for (let a = 0, at = component * planes * rows * columns; a < planes; a++) {
      let sum = 0;
      for (let b = 0; b < rows; b++) {
        for (let c = 0; c < columns; c++) sum += patch.coefficients[at++] * rowPolynomials[b] * columnPolynomials[c];
      }
      series[a] = sum;
    }
    count = planes;
    held.set([row, column, patch.lower[0], patch.upper[0]]);
  }

  return (plane, row, column) => {
    const isSameLine = row === held[0] && column === held[1];
    if (!isSameLine || plane < held[2] || plane >= held[3]) {
      const patch = patchAt(chebyshev, [plane, row, column]);
      if (!isSameLine || patch !== heldPatch) load((heldPatch = patch), row, column);
    }
    const x = (2 * plane - held[2] - held[3]) / (held[3] - held[2] || 1);
    let near = 0;
    let far = 0;
    for (let k = count - 1; k > 0; k--) {
      const next = series[k] + 2 * x * near - far;
      far = near;
      near = next;
    }
    return series[0] + x * near - far;
  };
}
