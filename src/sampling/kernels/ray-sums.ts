// Adds striations to a grid of rays, over one segment: it finds the rays that may meet each striation, row by row,
// and hands them to a row kernel. Vectors here are pairs of (x, y).
import { setStriation } from './current-striation';
import { larger, madd, pair, smaller } from './lanes';
import { addLinearQuadrature, addQuadrature } from './quadrature';
import { columnStep, firstColumn, gridColumns, gridRows, halfColumns, rowBytes, rowPosition, shear } from './ray-grid';
import { halfRows, sums } from './ray-grid';
import { alongU, alongV, CENTRE, LENGTH, originU, originV, OUTLINE, PER_COLUMN, PER_ROW } from './ray-segment';
import { RESIDUAL, rowCubics, SPREAD } from './ray-segment';
import { addStraightChords } from './straight-chords';
import { STRIATION_BYTES } from './tile';
import { addCurvedChords } from './curved-chords';

// The row kernels. CURVED passes to quadrature the rows that it cannot do.
const STRAIGHT = 0;
const QUADRATURE = 1;
const CURVED = 2;

/** A grid with more rows than this has them evenly spaced. With so few, trying each is quicker than finding their range. */
const FEW_ROWS = 12;

function outline(kind: usize, k: usize): v128 {
  return v128.load(OUTLINE + kind + (k << 4));
}

function outlineAt(kind: usize, t: v128): v128 {
  return madd(madd(outline(kind, 2), t, outline(kind, 1)), t, outline(kind, 0));
}

function xOf(vector: v128): f64 {
  return f64x2.extract_lane(vector, 0);
}

function yOf(vector: v128): f64 {
  return f64x2.extract_lane(vector, 1);
}

/** A step of nothing becomes a tiny one, so an axis along B needs no special case. */
function inverseOf(steps: v128): v128 {
  const tiny = pair(1e-30);
  return f64x2.div(pair(1), v128.bitselect(tiny, steps, f64x2.lt(f64x2.abs(steps), tiny)));
}

/** The least and the greatest i at which some q of the grid brings base + i · perRow + q · perColumn within `half`. */
function rowRange(base: v128, perRow: v128, perColumn: v128, half: v128): v128 {
  const rowsPerMetre = inline.always(inverseOf(perRow));
  const middle = f64x2.neg(f64x2.mul(base, rowsPerMetre));
  const extent = f64x2.mul(madd(f64x2.abs(perColumn), pair(halfColumns), half), f64x2.abs(rowsPerMetre));
  const low = f64x2.sub(middle, extent);
  const high = f64x2.add(middle, extent);
  // The same q must serve x and y, which the part normal to the columns' direction tests.
  const normalPerRow = xOf(perRow) * yOf(perColumn) - yOf(perRow) * xOf(perColumn);
  const perNormal = 1 / (abs(normalPerRow) < 1e-30 ? 1e-30 : normalPerRow);
  const centre = (yOf(base) * xOf(perColumn) - xOf(base) * yOf(perColumn)) * perNormal;
  const reach = (xOf(half) * abs(yOf(perColumn)) + yOf(half) * abs(xOf(perColumn)) + 1e-20) * abs(perNormal);
  return f64x2(
    larger(centre - reach, larger(xOf(low), yOf(low))),
    smaller(centre + reach, smaller(xOf(high), yOf(high))),
  );
}

function addStriations<T>(list: usize, count: usize, method: i32, isLinear: bool): void {
  const speed = xOf(outline(CENTRE, 1));
  const perSpeed = 1 / (speed + 1e-30);
  const bend = f64x2.add(f64x2.abs(outline(CENTRE, 2)), outline(SPREAD, 2));
  const reach = f64x2.add(f64x2.add(outline(SPREAD, 0), outline(SPREAD, 1)), bend);
  const residual = outlineAt(RESIDUAL, pair(1));
  const slopeSpread = madd(outline(SPREAD, 2), pair(2), outline(SPREAD, 1));
  const perEntry = 1 / columnStep;
  const rowsPerSample = 1 / (rowPosition(1) - rowPosition(0));
  const lastEntry = <f64>(gridColumns - 1);
  const rayLength = method === STRAIGHT ? <f64>load<T>(rowCubics<T>(0) + LENGTH * 4 * sizeof<T>()) : 0;

  for (let at = list; at < list + count * STRIATION_BYTES; at += STRIATION_BYTES) {
    const u = load<f64>(at) - originU;
    const v = load<f64>(at, 8) - originV;
    const radius = load<f64>(at, 16);
    const x = alongU * u + alongV * v;
    const y = alongU * v - alongV * u;
    // Any ray of the grid can meet the striation only between these values of t.
    const earliest = larger(-1, (x - radius - xOf(reach)) * perSpeed);
    const latest = smaller(1, (x + radius + xOf(reach)) * perSpeed);
    if (earliest > latest || abs(y) > radius + yOf(reach)) continue;
    const t = isLinear ? pair(0) : pair((earliest + latest) / 2);
    const halfTime = isLinear ? pair(1) : pair((latest - earliest) / 2);
    // At that t, the ray (i, q) is at base + i · perRow + q · perColumn. It can meet the striation if that is within `half`.
    const base = f64x2.sub(inline.always(outlineAt(CENTRE, t)), f64x2(x, y));
    const perRow = isLinear ? outline(PER_ROW, 0) : inline.always(outlineAt(PER_ROW, t));
    const perColumn = isLinear ? outline(PER_COLUMN, 0) : inline.always(outlineAt(PER_COLUMN, t));
    const slope = f64x2.add(f64x2.abs(madd(outline(CENTRE, 2), f64x2.add(t, t), outline(CENTRE, 1))), slopeSpread);
    const half = madd(madd(bend, halfTime, slope), halfTime, f64x2.add(residual, pair(radius)));

    let row = 0;
    let lastRow = gridRows - 1;
    if (gridRows > FEW_ROWS) {
      const rows = inline.always(rowRange(base, perRow, perColumn, half));
      const top = ceil(larger(0, (xOf(rows) - rowPosition(0)) * rowsPerSample));
      const bottom = smaller(<f64>lastRow, (yOf(rows) - rowPosition(0)) * rowsPerSample);
      if (!(top <= bottom)) continue;
      row = <i32>top;
      lastRow = <i32>bottom;
    }

    const entriesPerMetre = f64x2.mul(inline.always(inverseOf(perColumn)), pair(perEntry));
    const entryAtCentre = f64x2.sub(pair(-firstColumn * perEntry), f64x2.mul(base, entriesPerMetre));
    const entriesPerRow = f64x2.mul(perRow, entriesPerMetre);
    const halfEntries = f64x2.mul(half, f64x2.abs(entriesPerMetre));
    const perRadius = 1 / radius;
    const amplitude = load<f64>(at, 24) * (method === STRAIGHT ? rayLength * radius * perSpeed : 1);
    inline.always(setStriation<T>(x, y, perRadius, amplitude));

    for (; row <= lastRow; row++) {
      const i = rowPosition(row);
      const middle = f64x2.sub(entryAtCentre, f64x2.mul(entriesPerRow, pair(i)));
      const low = f64x2.pmax(f64x2.sub(middle, halfEntries), pair(0));
      const high = f64x2.pmin(f64x2.add(middle, halfEntries), pair(lastEntry));
      const from = larger(xOf(low), yOf(low));
      const to = smaller(xOf(high), yOf(high));
      const first = ceil(from);
      if (!(first <= to)) continue;
      const entries = <i32>(to - first) + 1;
      const target = sums + <usize>row * rowBytes + <usize>(<i32>first) * sizeof<T>();
      const q = firstColumn + first * columnStep;
      if (method === STRAIGHT) {
        const ray = f64x2.mul(madd(perColumn, pair(q), madd(perRow, pair(i), base)), pair(perRadius));
        const next = f64x2.mul(perColumn, pair(columnStep * perRadius));
        inline.always(
          addStraightChords<T>(target, entries, xOf(ray), xOf(next), yOf(ray), yOf(next), speed * perRadius),
        );
        continue;
      }
      const cubics = inline.always(rowCubics<T>(row));
      if (method === CURVED) {
        const column = firstColumn + from * columnStep + shear * i;
        if (inline.always(addCurvedChords(target, entries, cubics, column, to - from, first - from, isLinear)))
          continue;
      }
      if (isLinear) addLinearQuadrature<T>(target, entries, cubics, q + shear * i);
      else addQuadrature(target, entries, cubics, q + shear * i);
    }
  }
}

// Each of these adds `count` striations from a list. "Linear" ones need a linear map and no scaling background.

export function addStraightFloat32(list: usize, count: usize): void {
  inline.always(addStriations<f32>(list, count, STRAIGHT, true));
}

export function addStraightFloat64(list: usize, count: usize): void {
  inline.always(addStriations<f64>(list, count, STRAIGHT, true));
}

export function addLinearQuadratureFloat32(list: usize, count: usize): void {
  inline.always(addStriations<f32>(list, count, QUADRATURE, true));
}

export function addLinearQuadratureFloat64(list: usize, count: usize): void {
  inline.always(addStriations<f64>(list, count, QUADRATURE, true));
}

export function addLinearClosedForm(list: usize, count: usize): void {
  inline.always(addStriations<f32>(list, count, CURVED, true));
}

export function addCurvedQuadrature(list: usize, count: usize): void {
  inline.always(addStriations<f32>(list, count, QUADRATURE, false));
}

export function addCurvedClosedForm(list: usize, count: usize): void {
  inline.always(addStriations<f32>(list, count, CURVED, false));
}

/** Where the segment's rays lie in (u, v): a centre, three spans and a margin, as in the host's SearchRegion. */
export const REGION: usize = memory.data(9 * 8, 16);

function storeTurned(slot: usize, vector: v128, u: f64, v: f64): void {
  store<f64>(REGION + (slot << 4), u + alongU * xOf(vector) - alongV * yOf(vector));
  store<f64>(REGION + (slot << 4), v + alongV * xOf(vector) + alongU * yOf(vector), 8);
}

export function findRegion(): void {
  const bend = f64x2.add(f64x2.abs(outline(CENTRE, 2)), outline(SPREAD, 2));
  const margin = f64x2.add(f64x2.add(outline(RESIDUAL, 0), outline(SPREAD, 1)), bend);
  storeTurned(0, pair(0), originU, originV);
  storeTurned(1, f64x2.mul(outline(PER_ROW, 0), pair(halfRows)), 0, 0);
  storeTurned(2, f64x2.mul(outline(PER_COLUMN, 0), pair(halfColumns)), 0, 0);
  storeTurned(3, f64x2(xOf(outline(CENTRE, 1)) + xOf(margin), 0), 0, 0);
  store<f64>(REGION, yOf(margin), 64);
}
