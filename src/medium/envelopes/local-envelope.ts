import type { BackgroundConfig } from '../background.js';
import { BATCH_STRIATIONS, LINE_TERMS } from '../kernels/constants.js';
import { STRIATION_FIELDS, type StriationList } from '../striation-list.js';
import { type EnvelopeKernel, envelopeKernel } from './kernel.js';

/** A line's u, v and height (m) as Chebyshev series, LINE_TERMS places apart, and the part of −1 to 1 that is wanted. */
export interface Line {
  readonly series: Float64Array;
  terms: number;
  from: number;
  to: number;
}

export const emptyLine = (): Line => ({ series: new Float64Array(3 * LINE_TERMS), terms: 0, from: -0.5, to: 0.5 });

export interface QuadratureLimits {
  /** The longest first panel, in (u, v) and in height, m. No feature may be able to hide between its nodes. */
  readonly longestAcross: number;
  readonly longestUp: number;
  /** The error allowed, as a share of the integral's size. */
  readonly tolerance: number;
  /** Values of N0 · b smaller than this need not meet the relative tolerance, m-3. */
  readonly negligible: number;
  /** True if the line is straight in (u, v), so that it can be cut where it passes a grid's rows and columns. */
  readonly isStraight: boolean;
}

let selected: { local: LocalEnvelope | undefined; end: number } = { local: undefined, end: 0 };

/** The kernel with other records than an envelope's in its memory. */
export function kernelWith(records: readonly Float64Array[]): EnvelopeKernel {
  const kernel = envelopeKernel();
  selected = { local: undefined, end: kernel.load(records) };
  return kernel;
}

/** An envelope within some bounds: its own record, and those of the bubbles, the patches or the grid that reach there. */
export class LocalEnvelope {
  constructor(private readonly records: readonly Float64Array[]) {}

  private select(): EnvelopeKernel {
    if (selected.local === this) return envelopeKernel();
    const kernel = kernelWith(this.records);
    kernel.wasm.selectEnvelope(kernel.start, selected.end);
    selected.local = this;
    return kernel;
  }

  /** b, the relative change of the background. It is never under −1. */
  change(u: number, v: number): number {
    return this.select().wasm.changeAt(u, v);
  }

  /** w, the factor on a striation that has its centre here. It is never negative. */
  weight(u: number, v: number): number {
    return this.select().wasm.weightAt(u, v);
  }

  /** Multiplies a list's striations from `first` on by their w, and drops those whose w is 0. */
  weigh(list: StriationList, first: number): void {
    const { wasm, f64, striations } = this.select();
    const { values, count } = list;
    list.count = first;
    for (let from = first; from < count; from += BATCH_STRIATIONS) {
      const to = Math.min(count, from + BATCH_STRIATIONS);
      f64.set(values.subarray(STRIATION_FIELDS * from, STRIATION_FIELDS * to), striations);
      const left = wasm.weighStriations(to - from);
      values.set(f64.subarray(striations, striations + STRIATION_FIELDS * left), STRIATION_FIELDS * list.count);
      list.count += left;
    }
  }

  /** ∫ N0 · b dx along a line, in m-3, where x is the variable of its series. */
  integrate(background: BackgroundConfig, line: Line, limits: QuadratureLimits): number {
    const kernel = this.select();
    const { wasm } = kernel;
    if (background.kind === 'table') {
      kernel.load([background.heights, background.densities], this.records.length, selected.end);
      wasm.setTable(selected.end, background.heights.length);
    } else wasm.setChapman(background.peakDensity, background.peakHeight, background.scaleHeight);
    kernel.f64.set(line.series, kernel.line);
    const { longestAcross, longestUp, tolerance, negligible, isStraight } = limits;
    return wasm.integrateLine(
      line.terms,
      line.from,
      line.to,
      longestAcross,
      longestUp,
      tolerance,
      negligible,
      isStraight,
    );
  }
}
