// A function's values at the Chebyshev–Lobatto nodes of a rectangle of samples. Nodes go from 3 to 5, 9 and 17 on an
// axis, and each set holds the one before, so no value is worked out twice.
import { coefficientsOf } from '../numerics/fit-piecewise-chebyshev.js';
import type { Patch, Triple } from '../numerics/piecewise-chebyshev.js';

export interface Rectangle {
  readonly row: number;
  readonly column: number;
  readonly rows: number;
  readonly columns: number;
}

/** A function over one rectangle. */
export interface SmoothPiece {
  /** The indices need not be whole. The error may be the tolerance's share of `largest`, if the value is smaller. */
  valueAt(row: number, column: number, largest: number): number;
  /** How many times it might rise and fall down the rows, and along the columns. */
  readonly cycles: readonly [number, number];
}

export const MAX_NODES = 17;
/** Where each node lies, as a share of the way along its axis. */
const SHARES = Float64Array.from({ length: MAX_NODES }, (_, k) => (1 + Math.cos((Math.PI * k) / (MAX_NODES - 1))) / 2);

/** The place of the kth of `count` nodes among all seventeen. A single node is the middle one. */
const placeOf = (k: number, count: number): number =>
  count > 1 ? (k * (MAX_NODES - 1)) / (count - 1) : MAX_NODES >> 1;

export class NodeValues {
  private readonly known = new Float64Array(MAX_NODES ** 2).fill(NaN);

  /** `largest` grows to the largest absolute value that is met. */
  constructor(
    private readonly piece: SmoothPiece,
    private readonly area: Rectangle,
    public largest: number,
  ) {}

  private valueAt(i: number, j: number): number {
    const { known, area } = this;
    const at = MAX_NODES * i + j;
    if (!Number.isNaN(known[at])) return known[at];
    const row = area.row + SHARES[i] * (area.rows - 1);
    known[at] = this.piece.valueAt(row, area.column + SHARES[j] * (area.columns - 1), this.largest);
    this.largest = Math.max(this.largest, Math.abs(known[at]));
    return known[at];
  }

  /** The series through so many nodes down the rows and along the columns. */
  seriesThrough(rowNodes: number, columnNodes: number): Patch {
    const values = new Float64Array(rowNodes * columnNodes);
    for (let at = 0; at < values.length; at++) {
      values[at] = this.valueAt(
        placeOf(Math.floor(at / columnNodes), rowNodes),
        placeOf(at % columnNodes, columnNodes),
      );
    }
    const { row, column, rows, columns } = this.area;
    const terms: Triple = [1, rowNodes, columnNodes];
    const upper: Triple = [0, row + rows - 1, column + columns - 1];
    return { lower: [0, row, column], upper, terms, coefficients: coefficientsOf(values, terms) };
  }
}
