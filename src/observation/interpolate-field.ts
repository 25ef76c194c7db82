// A snapshot's field between its samples, by Lagrange's formula.
import type { ScreenAxis } from './sample-screens.js';

/** The samples on each axis that go into a value. */
export const TAPS = 8;
const BELOW = TAPS / 2 - 1;

const TAP_INDICES = Array.from({ length: TAPS }, (_, k) => k);
const SCALES = Float64Array.from(TAP_INDICES, (k) =>
  TAP_INDICES.reduce((scale, other) => (other === k ? scale : scale / (k - other)), 1),
);

/** Fills the weights for an offset from the axis's origin, in metres. Returns the first tap among the kept samples. */
function fillWeights(weights: Float64Array, { origin, first, kept, spacing }: ScreenAxis, offset: number): number {
  const position = origin - first + offset / spacing;
  const start = Math.max(0, Math.min(kept - TAPS, Math.floor(position) - BELOW));
  const x = position - start;
  for (let k = 0, product = 1; k < TAPS; product *= x - k++) weights[k] = product * SCALES[k];
  for (let k = TAPS - 1, product = 1; k >= 0; product *= x - k--) weights[k] *= product;
  return start;
}

const [columnWeights, rowWeights] = [new Float64Array(TAPS), new Float64Array(TAPS)];

/** Writes the real and imaginary parts at each frequency into `values`, for an offset (x, y) in metres. */
export function interpolateField(
  { columns, rows, fields }: { columns: ScreenAxis; rows: ScreenAxis; fields: Float32Array },
  x: number,
  y: number,
  values: Float64Array,
): void {
  const left = fillWeights(columnWeights, columns, x);
  const height = rows.length > 1 ? TAPS : 1;
  const top = height > 1 ? fillWeights(rowWeights, rows, y) : 0;
  if (height === 1) rowWeights[0] = 1;
  for (let k = 0; 2 * k < values.length; k++) {
    let re = 0;
    let im = 0;
    for (let row = 0; row < height; row++) {
      const start = 2 * ((k * rows.kept + top + row) * columns.kept + left);
      let rowRe = 0;
      let rowIm = 0;
      for (let tap = 0; tap < TAPS; tap++) {
        rowRe += columnWeights[tap] * fields[start + 2 * tap];
        rowIm += columnWeights[tap] * fields[start + 2 * tap + 1];
      }
      re += rowWeights[row] * rowRe;
      im += rowWeights[row] * rowIm;
    }
    values[2 * k] = re;
    values[2 * k + 1] = im;
  }
}
