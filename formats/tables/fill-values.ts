import { formatCount, formatNumber } from '../../src/base/format.js';

/** The median of the values that count, which by default are all but NaN. A long column is sampled. */
export function median(values: Float64Array, counts = (value: number): boolean => !Number.isNaN(value)): number {
  const sample: number[] = [];
  const stride = values.length / 20_000;
  // The strides are uneven, so that they cannot fall in step with a pattern in the rows.
  for (let k = 0; k < values.length; k += 1 + Math.floor(stride * ((k * Math.SQRT2) % 1))) {
    if (counts(values[k])) sample.push(values[k]);
  }
  return Float64Array.from(sample).sort()[sample.length >> 1] ?? NaN;
}

const HUGE = 1e29;
const CUSTOMARY = new Set([0, -1, -32_767, -32_768, 32_767, 65_535, -2_147_483_648, 2_147_483_647, 1e20, -1e20]);
for (let nines = 2; nines <= 12; nines++) {
  for (const tail of ['', '.9', '.99', '.999', '.9999']) {
    for (const sign of '+-') CUSTOMARY.add(Number(`${sign}${'9'.repeat(nines)}${tail}`));
  }
}

/**
 * A customary fill value may also be a true one. It is fill if it is negative among positive values, if it is like
 * −9999 among far larger values, or if the series jumps to it.
 */
function isFill(values: Float64Array, others: Float64Array, candidate: number): boolean {
  const jumps: number[] = [];
  for (let k = 0; k < values.length && jumps.length < 1000; k++) {
    if (values[k] !== candidate) continue;
    for (const side of [k - 1, k + 1])
      if (Number.isFinite(others[side])) jumps.push(Math.abs(others[side] - candidate));
  }
  const isPositive = !others.some((value) => value <= 0);
  if (candidate < 0 && isPositive) return true;
  if (candidate === 0 && !isPositive) return false;
  const typical = median(others.map((value) => Math.abs(value)));
  if (candidate <= -999 && typical > -1e4 * candidate) return true;
  const step = median(others.map((value, k) => Math.abs(value - others[k - 1])));
  return median(Float64Array.from(jumps)) > 10 * step;
}

/** Turns fill values into NaN, in place, and returns a note of each kind found. */
export function blankFillValues(values: Float64Array, stated: readonly number[] = []): string[] {
  const isSure = (value: number): boolean => Math.abs(value) >= HUGE || stated.includes(value);
  const counts = new Map<number, number>();
  const others = values.map((value) => {
    if (!isSure(value) && !CUSTOMARY.has(value)) return value;
    counts.set(value, (counts.get(value) ?? 0) + 1);
    return NaN;
  });
  const fills = new Set([...counts.keys()].filter((value) => isSure(value) || isFill(values, others, value)));
  if (fills.size > 0) for (let k = 0; k < values.length; k++) if (fills.has(values[k])) values[k] = NaN;
  return [...fills].slice(0, 5).map((value) => {
    const count = counts.get(value)!;
    return `took ${formatNumber(value, 12)} as a fill value, in ${formatCount(count)} ${count > 1 ? 'rows' : 'row'}`;
  });
}
