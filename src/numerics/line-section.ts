import { MAX_TERMS, type Patch, patchAt, type PiecewiseChebyshev, positionIn } from './piecewise-chebyshev.js';

function fillPolynomials(values: Float64Array, count: number, x: number): void {
  for (let k = 0; k < count; k++) values[k] = k < 2 ? (k === 0 ? 1 : x) : 2 * x * values[k - 1] - values[k - 2];
}

const [rowPolynomials, columnPolynomials] = [new Float64Array(MAX_TERMS), new Float64Array(MAX_TERMS)];

/** Sums a component over the rows and the columns, which leaves a series along axis 0. */
function fillSeries({ terms, coefficients }: Patch, component: number, series: Float64Array, start: number): void {
  for (let a = 0, at = component * terms[0] * terms[1] * terms[2]; a < terms[0]; a++) {
    let sum = 0;
    for (let b = 0; b < terms[1]; b++) {
      let inRow = 0;
      for (let c = 0; c < terms[2]; c++) inRow += coefficients[at++] * columnPolynomials[c];
      sum += inRow * rowPolynomials[b];
    }
    series[start + a] = sum;
  }
}

/**
 * Three components of a piecewise series, as `valueAt` gives them, along one row and column. It is far quicker for a
 * quadrature along a ray, since it sums over those two axes only once.
 */
export class LineSection {
  private readonly series = new Float64Array(3 * MAX_TERMS);
  /** The row and the column, and the planes between which the series hold. */
  private readonly line = new Float64Array(4);
  private patch: Patch | undefined = undefined;

  constructor(
    private readonly chebyshev: PiecewiseChebyshev,
    private readonly components: readonly [number, number, number],
  ) {}

  moveTo(row: number, column: number): void {
    this.line[0] = row;
    this.line[1] = column;
    this.line[2] = this.line[3] = NaN;
    this.patch = undefined;
  }

  private load(plane: number): void {
    const { line } = this;
    const patch = patchAt(this.chebyshev, [plane, line[0], line[1]]);
    if (patch === this.patch) return;
    this.patch = patch;
    line[2] = patch.lower[0];
    line[3] = patch.upper[0];
    fillPolynomials(rowPolynomials, patch.terms[1], positionIn(patch, 1, line[0]));
    fillPolynomials(columnPolynomials, patch.terms[2], positionIn(patch, 2, line[1]));
    for (let k = 0; k < 3; k++) fillSeries(patch, this.components[k], this.series, k * MAX_TERMS);
  }

  /** Writes the three components at each of the first `count` planes. */
  fill(planes: Float64Array, count: number, first: Float64Array, second: Float64Array, third: Float64Array): void {
    const { line, series } = this;
    for (let n = 0; n < count; n++) {
      if (!(planes[n] >= line[2] && planes[n] < line[3])) this.load(planes[n]);
      const x = (2 * planes[n] - line[2] - line[3]) / (line[3] - line[2] || 1);
      let a = 0;
      let b = 0;
      let c = 0;
      for (let k = 0, terms = this.patch!.terms[0], previous = x, current = 1; k < terms; k++) {
        a += current * series[k];
        b += current * series[MAX_TERMS + k];
        c += current * series[2 * MAX_TERMS + k];
        const next = 2 * x * current - previous;
        previous = current;
        current = next;
      }
      first[n] = a;
      second[n] = b;
      third[n] = c;
    }
  }
}
