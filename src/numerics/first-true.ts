/**
 * The least positive x at which a condition holds, to seven digits; undefined if it holds nowhere up to `end`.
 * The search steps up from `start` by `ratio`, and then bisects the step in which the condition turned true.
 */
export function firstTrue(
  holds: (x: number) => boolean,
  start: number,
  end: number,
  ratio: number,
): number | undefined {
  let [low, high] = [0, Math.min(start, end)];
  while (!holds(high)) {
    if (!(high > 0 && high < end)) return undefined;
    [low, high] = [high, Math.min(ratio * high, end)];
  }
  while (high - low > 1e-7 * high) {
    const middle = (low + high) / 2;
    if (holds(middle)) high = middle;
    else low = middle;
  }
  return high;
}
