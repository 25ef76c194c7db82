// A spectrum as a fit takes it: averaged in narrow bins of equal width in ln q.

export interface Bin {
  /** The mean of ln q over the bin, and its variance. */
  readonly x: number;
  readonly spread: number;
  /** The lowest and highest wavenumbers in it. */
  readonly from: number;
  readonly to: number;
  readonly power: number;
  /** The number of independent periodogram values that would give as steady a mean. */
  readonly count: number;
}

export const BINS_PER_OCTAVE = 8;

/** Minus the slope of the weighted straight line through ln power against ln q. */
export function indexOver(bins: readonly Bin[]): number {
  const mean = (term: (bin: Bin) => number): number =>
    bins.reduce((sum, bin) => sum + Math.min(bin.count, 30) * term(bin), 0) /
    bins.reduce((sum, bin) => sum + Math.min(bin.count, 30), 0);
  const middle = mean(({ x }) => x);
  return -mean(({ x, power }) => (x - middle) * Math.log(power)) / mean(({ x }) => (x - middle) ** 2);
}
