/** The k for which x lies between the rising xs[k] and xs[k + 1]; beyond the ends, the end interval. */
export function intervalOf(xs: readonly number[], x: number): number {
  let low = 0;
  let high = xs.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (xs[middle] <= x) low = middle;
    else high = middle;
  }
  return low;
}

/** Straight lines between points with rising x. Beyond the ends, the end lines go on. */
export function interpolateLinearly(xs: readonly number[], ys: readonly number[], x: number): number {
  const k = intervalOf(xs, x);
  return ys[k] + ((ys[k + 1] - ys[k]) * (x - xs[k])) / (xs[k + 1] - xs[k]);
}
