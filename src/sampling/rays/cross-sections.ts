// A bundle's map over one box of rays, as cubics in the row and the column at chosen places along the rays.
import {
  MAX_TERMS,
  type Patch,
  patchAt,
  type PiecewiseChebyshev,
  positionIn,
  sectionOf,
  stepIn,
} from '../../numerics/piecewise-chebyshev.js';
import { type Address, MAX_SEGMENTS, SECTION_VALUES } from '../kernel.js';
import { COMPONENT } from '../ray-bundle.js';
import type { RayBox, RayContext } from './context.js';

/** A survey looks at the cross-sections that cut the rays into this many equal parts. */
export const INTERVALS = 8;
/** The places in a cross-section of the coefficients of j, j², i, i j and i² in u; and where those of v start. */
export const J = 1;
export const JJ = 2;
export const I = 4;
export const IJ = 5;
export const II = 8;
export const V = 16;

/** Powers 0 to 3 are kept, and the next two measure the error. */
const POWERS = 6;

/** The Taylor coefficients of each Chebyshev polynomial about an index, as [term][power]. */
function fillTaylorMatrix(matrix: Float64Array, patch: Patch, axis: number, index: number): void {
  const x = positionIn(patch, axis, index);
  const step = stepIn(patch, axis);
  matrix.fill(0, 0, 2 * POWERS);
  matrix[0] = 1;
  matrix[POWERS] = x;
  matrix[POWERS + 1] = step;
  for (let at = 2 * POWERS; at < patch.terms[axis] * POWERS; at++) {
    const lower = at % POWERS > 0 ? matrix[at - POWERS - 1] : 0;
    matrix[at] = 2 * (x * matrix[at - POWERS] + step * lower) - matrix[at - 2 * POWERS];
  }
}

const [rowMatrix, columnMatrix] = [0, 1].map(() => new Float64Array(MAX_TERMS * POWERS));
const section = new Float64Array(MAX_TERMS ** 2);
const inColumns = new Float64Array(MAX_TERMS);
const isReady = new Uint8Array(2 * MAX_SEGMENTS + 1);

/** A place where the map's patches divide a box's rows (axis 1) or columns (axis 2), if there is one. */
export function patchBorderIn(map: PiecewiseChebyshev, box: RayBox): { axis: number; at: number } | undefined {
  if (!('axis' in map)) return undefined;
  const first = [box.from, box.row, box.column][map.axis];
  const last = [box.to, box.row + box.rows - 1, box.column + box.columns - 1][map.axis];
  if (last < map.at) return patchBorderIn(map.low, box);
  if (first >= map.at) return patchBorderIn(map.high, box);
  return map.axis > 0 ? map : (patchBorderIn(map.low, box) ?? patchBorderIn(map.high, box));
}

/**
 * Each cross-section is [component][power of i][power of j] in the kernel's memory, where i and j count rows and
 * columns from the middle of the box, and the drift is taken off. Only the newest instance may be used.
 */
export class CrossSections {
  /** As the kernels see the box, which is with its rows and columns exchanged if it is transposed. */
  readonly rows: number;
  readonly columns: number;
  /** For each component, the largest part that the cubics have left out along the box's own rows, and its columns. */
  readonly errors = [
    [0, 0, 0, 0, 0],
    [0, 0, 0, 0, 0],
  ];
  private patch?: Patch;

  constructor(
    private readonly context: RayContext,
    readonly box: RayBox,
    readonly isTransposed: boolean,
  ) {
    this.rows = isTransposed ? box.columns : box.rows;
    this.columns = isTransposed ? box.rows : box.columns;
    isReady.fill(0);
  }

  /** The cross-section at a share of the way along the box's rays, which is a multiple of 1 / (2 MAX_SEGMENTS). */
  at(share: number): Address {
    const slot = share * 2 * MAX_SEGMENTS;
    const address = this.context.kernel.crossSections + 8 * SECTION_VALUES * slot;
    if (!isReady[slot]) this.fill(address / 8, this.box.from + share * (this.box.to - this.box.from));
    isReady[slot] = 1;
    return address;
  }

  private fill(target: number, position: number): void {
    const { box } = this;
    const { bundle, kernel, placement, shift } = this.context;
    const patch = patchAt(bundle.map, [position, box.row, box.column]);
    if (patch !== this.patch) {
      fillTaylorMatrix(rowMatrix, patch, 1, box.row + (box.rows - 1) / 2);
      fillTaylorMatrix(columnMatrix, patch, 2, box.column + (box.columns - 1) / 2);
      this.patch = patch;
    }
    kernel.f64.fill(0, target, target + SECTION_VALUES);
    for (let component = 0; component < 5; component++) {
      if (component === COMPONENT.s && placement.population.length === undefined) continue;
      if (component === COMPONENT.height && !bundle.scaling) continue;
      sectionOf(patch, component, position, section);
      this.expand(patch, component, target + 16 * component);
      if (component < 3) kernel.f64[target + 16 * component] -= shift[component];
    }
  }

  /** Turns the Chebyshev series in `section` into powers. */
  private expand({ terms }: Patch, component: number, target: number): void {
    const { box, errors, isTransposed } = this;
    const { f64 } = this.context.kernel;
    const rowTerms = terms[1];
    const columnTerms = terms[2];
    const rowPowers = box.rows > 1 ? Math.min(POWERS, rowTerms) : 1;
    const columnPowers = box.columns > 1 ? Math.min(POWERS, columnTerms) : 1;
    let rowError = 0;
    let columnError = 0;
    for (let a = 0, largestI = 1; a < rowPowers; a++, largestI *= (box.rows - 1) / 2) {
      for (let k = 0; k < columnTerms; k++) {
        let sum = 0;
        for (let n = a; n < rowTerms; n++) sum += rowMatrix[n * POWERS + a] * section[n * columnTerms + k];
        inColumns[k] = sum;
      }
      for (let b = 0, largestJ = 1; b < columnPowers; b++, largestJ *= (box.columns - 1) / 2) {
        let sum = 0;
        for (let k = b; k < columnTerms; k++) sum += columnMatrix[k * POWERS + b] * inColumns[k];
        if (a > 3) rowError += Math.abs(sum) * largestI * largestJ;
        else if (b > 3) columnError += Math.abs(sum) * largestI * largestJ;
        else f64[target + (isTransposed ? 4 * b + a : 4 * a + b)] = sum;
      }
    }
    errors[0][component] = Math.max(errors[0][component], rowError);
    errors[1][component] = Math.max(errors[1][component], columnError);
  }
}
