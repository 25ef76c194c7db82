// Jumps in a measured phase: wrapping, and cycle slips.
import { formatCount, formatNumber } from '../../src/base/format.js';
import { InputError } from '../../src/base/input-error.js';
import { columnLabel } from './columns.js';
import type { EvenGrid } from './even-grid.js';
import { median } from './fill-values.js';
import type { Table } from './layout.js';

/** A phase that stays within one turn, and jumps across it, has been wrapped. */
export function checkUnwrapped(table: Table, column: number, radians: Float64Array): void {
  const isConfined = !radians.some((value) => value < -1.001 * Math.PI || value > 2.001 * Math.PI);
  if (!isConfined || !radians.some((value, k) => Math.abs(value - radians[k - 1]) > 1.7 * Math.PI)) return;
  throw new InputError(
    `${table.name}: the phase in ${columnLabel(table, column)} jumps by 2π, so it is wrapped. Unwrap it first.`,
  );
}

/** rad. The smallest slip is half a cycle, and noise may hide some of that. */
const MIN_SLIP = 2;
/** A slip is this many times the median jump on either side: 6.7 standard deviations, if the jumps are Gaussian. */
const MIN_CONTRAST = 10;
/** The neighbourhood of a jump, in samples on either side. */
const NEIGHBOURHOOD = 24;

interface Slip {
  readonly line: number;
  readonly radians: number;
}

function findSlips({ values, lines }: EvenGrid): Slip[] {
  const present = Uint32Array.from(values.keys()).filter((k) => !Number.isNaN(values[k]));
  const widthOf = (k: number): number => present[k + 1] - present[k];
  const slopes = new Float64Array(present.length - 1).map(
    (_, k) => (values[present[k + 1]] - values[present[k]]) / widthOf(k),
  );
  // Subtracting the mean of the neighbouring steps removes a Doppler shift and its rate of change.
  const jumps = slopes.map((slope, k) => slope - (slopes[k - 1] + slopes[k + 1]) / 2);
  const sizes = jumps.map(Math.abs);
  const floor = MIN_CONTRAST * median(sizes);
  const slips: Slip[] = [];
  sizes.forEach((size, k) => {
    // A slip also shows at half its size in the steps on either side.
    if (!(size * widthOf(k) > MIN_SLIP && size > floor) || sizes[k - 1] >= size || sizes[k + 1] > size) return;
    const sides = [sizes.subarray(Math.max(0, k - NEIGHBOURHOOD), k), sizes.subarray(k + 1, k + 1 + NEIGHBOURHOOD)];
    // A side with few samples is dominated by the slip itself, so it is ignored.
    if (sides.every((side) => side.length < 6 || size > MIN_CONTRAST * median(side)))
      slips.push({ line: lines[present[k + 1]], radians: jumps[k] * widthOf(k) });
  });
  return slips;
}

/** A step in the phase has a spectrum of index 2, so even one slip pulls the fitted index towards 2. */
export function slipWarnings(table: Table, grid: EvenGrid): string[] {
  if (grid.values.every(Number.isNaN)) return [];
  const slips = findSlips(grid);
  if (slips.length === 0) return [];
  const [{ line, radians }, ...others] = slips;
  const lines = others.slice(0, 5).map((slip) => slip.line);
  const more =
    others.length > 0
      ? ` There are ${formatCount(slips.length)} jumps in all; the next lines are ${lines.join(', ')}.`
      : '';
  return [
    `${table.name}:${line}: the phase jumps by ${formatNumber(radians / (2 * Math.PI), 2)} cycles here, as at a cycle ` +
      `slip.${more} A slip pulls the fitted index towards 2. Repair it, or fit the rows on one side of it.`,
  ];
}
