// Bicubic Hermite interpolation on a user's grid, whose steps may be uneven. It passes through the values and has a
// continuous gradient. ../envelopes/grid.ts writes the record.

/** The x of each column and the y of each row follow this, and then the nodes of b and those of w, row by row. */
@unmanaged
export class Grid {
  columns: f64;
  rows: f64;
  /** A periodic grid repeats from `start` on. The period of any other is 0. */
  start: f64;
  period: f64;
}

/** A value, and its slopes in x and y. */
const NODE_BYTES: usize = 24;

/** The address of the entry after which x lies, among rising numbers. Beyond the ends, it is the end interval's. */
export function intervalOf(first: usize, count: usize, x: f64): usize {
  // The steps are mostly even, so a guess mostly saves the search.
  const last = first + 8 * (count - 1);
  const share = (x - load<f64>(first)) / (load<f64>(last) - load<f64>(first));
  const guess = first + 8 * <usize>(share > 0 && share < 1 ? share * <f64>(count - 1) : 0);
  if (guess < last && load<f64>(guess) <= x && x < load<f64>(guess, 8)) return guess;
  for (let size = count - 1; size > 1; size -= size >> 1) {
    const middle = first + 8 * (size >> 1);
    first = select(middle, first, load<f64>(middle) <= x);
  }
  return first;
}

/** The cubic with these values and slopes at t = 0 and t = 1. */
function hermite(t: f64, from: f64, to: f64, slopeFrom: f64, slopeTo: f64): f64 {
  const rise = to - from;
  return from + t * (slopeFrom + t * (3 * rise - 2 * slopeFrom - slopeTo + t * (slopeFrom + slopeTo - 2 * rise)));
}

function alongRow(node: usize, t: f64, dx: f64): f64 {
  return hermite(t, load<f64>(node), load<f64>(node, 24), dx * load<f64>(node, 8), dx * load<f64>(node, 32));
}

/** The first node on the way from one place to another, as a share of that way. It is 1 or more if there is none. */
function shareToNode(first: usize, count: usize, from: f64, to: f64): f64 {
  // A node that the way starts on, but for rounding or a slight bend, does not count.
  const start = from + 1e-6 * (to - from);
  const at = intervalOf(first, count, start);
  const ahead = to > from ? (start < load<f64>(at) ? at : at + 8) : start > load<f64>(at, 8) ? at + 8 : at;
  const share = (load<f64>(ahead) - from) / (to - from);
  return share > 1e-6 ? share : 1;
}

/** The share of a straight step that lies within the grid's cell in which it starts. */
export function shareInCell(grid: Grid, x: f64, y: f64, dx: f64, dy: f64): f64 {
  const xs = changetype<usize>(grid) + offsetof<Grid>();
  const columns = <usize>grid.columns;
  if (grid.period > 0) x -= grid.period * floor((x - grid.start) / grid.period);
  return min(shareToNode(xs, columns, x, x + dx), shareToNode(xs + 8 * columns, <usize>grid.rows, y, y + dy));
}

/** Array 0 is b, and array 1 is w. */
export function gridValue(grid: Grid, array: usize, x: f64, y: f64, outside: f64): f64 {
  const columns = <usize>grid.columns;
  const rows = <usize>grid.rows;
  const xs = changetype<usize>(grid) + offsetof<Grid>();
  const ys = xs + 8 * columns;
  const nodes = ys + 8 * rows;
  if (grid.period > 0) x -= grid.period * floor((x - grid.start) / grid.period);
  if (!(x > load<f64>(xs) && x < load<f64>(ys - 8) && y > load<f64>(ys) && y < load<f64>(nodes - 8))) return outside;
  const left = inline.always(intervalOf(xs, columns, x));
  const below = inline.always(intervalOf(ys, rows, y));
  const dx = load<f64>(left, 8) - load<f64>(left);
  const dy = load<f64>(below, 8) - load<f64>(below);
  const t = (x - load<f64>(left)) / dx;
  const low = nodes + NODE_BYTES * ((array * rows + (below - ys) / 8) * columns + (left - xs) / 8);
  const high = low + NODE_BYTES * columns;
  return hermite(
    (y - load<f64>(below)) / dy,
    alongRow(low, t, dx),
    alongRow(high, t, dx),
    dy * hermite(t, load<f64>(low, 16), load<f64>(low, 40), 0, 0),
    dy * hermite(t, load<f64>(high, 16), load<f64>(high, 40), 0, 0),
  );
}
