// Lays rows on an even grid, by their distances or times.
import { formatCount, formatNumber } from '../../src/base/format.js';
import { InputError } from '../../src/base/input-error.js';
import { median } from './fill-values.js';

export interface PlacedRows {
  readonly positions: Float64Array;
  readonly values: Float64Array;
  readonly lines: Uint32Array;
}

export interface EvenGrid {
  /** NaN in the gaps. */
  readonly values: Float64Array;
  /** The line on which each value stands. */
  readonly lines: Uint32Array;
  /** In the unit of the positions. */
  readonly step: number;
  readonly notes: readonly string[];
}

/** How far a step may be from a whole number of samples. Rounded timestamps come well within it. */
const JITTER = 0.3;

function inRisingOrder(rows: PlacedRows, notes: string[]): PlacedRows {
  const { positions } = rows;
  if (positions.every((position, k) => position >= (k ? positions[k - 1] : -Infinity))) return rows;
  const order = Uint32Array.from(positions.keys()).filter((k) => !Number.isNaN(positions[k]));
  const falls = order.filter((row, k) => positions[row] < positions[order[k - 1]]).length;
  if (falls > 0 && falls < order.length - 1) notes.push('the rows were out of order, and have been sorted');
  order.sort((a, b) => positions[a] - positions[b] || a - b);
  return {
    positions: Float64Array.from(order, (k) => positions[k]),
    values: Float64Array.from(order, (k) => rows.values[k]),
    lines: order.map((k) => rows.lines[k]),
  };
}

/** The mean of the steps near the median. Taking the mean undoes any rounding of the positions. */
function commonStep(steps: Float64Array): number {
  const typical = median(steps, (step) => step > 0);
  let [sum, count] = [0, 0];
  for (let k = 0; k < steps.length; k++) {
    if (!(Math.abs(steps[k] / typical - 1) < 0.5)) continue;
    sum += steps[k];
    count++;
  }
  return sum / count;
}

/** The first and last rows of the longest segment. A gap of more samples than the table has rows ends a segment. */
function longestSegment(steps: Float64Array, step: number): [number, number] {
  let best: [number, number] = [0, 0];
  for (let start = 0, row = 0; row <= steps.length; row++) {
    if (row < steps.length && steps[row] / step <= steps.length) continue;
    if (row - start > best[1] - best[0]) best = [start, row];
    start = row + 1;
  }
  return best;
}

/** `name` and `label` name the file and the column of positions. */
export function onEvenGrid(unordered: PlacedRows, name: string, label: string): EvenGrid {
  const notes: string[] = [];
  const { positions, values, lines } = inRisingOrder(unordered, notes);
  const steps = positions.slice(1).map((position, k) => position - positions[k]);
  const step = commonStep(steps);
  const refuse = (row: number, problem: string): never => {
    throw new InputError(`${name}:${lines[row + 1] ?? lines[0] ?? 1}: ${label} ${problem}`);
  };
  const clash = steps.findIndex((each, k) => each === 0 && !Object.is(values[k], values[k + 1]));
  if (clash >= 0 || !(step > 0)) {
    const problem = clash < 0 ? 'does not advance' : `is the same as on line ${lines[clash]}, with another value`;
    refuse(
      clash,
      `${problem}. Save it with more digits, choose one series with --where, or give --spacing with --along none.`,
    );
  }
  const isUneven = (each: number): boolean =>
    each > 0 && each < 3 * step && Math.abs(each / step - Math.max(1, Math.round(each / step))) > JITTER;
  if (steps.filter(isUneven).length > steps.length / 100) {
    const row = steps.findIndex(isUneven);
    const sizes = `${formatNumber(steps[row])} here, but by ${formatNumber(step)} as a rule`;
    refuse(row, `is unevenly spaced: it steps by ${sizes}. Resample the scan evenly, or save it with more digits.`);
  }
  const repeats = steps.filter((each) => each === 0).length;
  if (repeats > 0) notes.push(`dropped ${formatCount(repeats)} repeated rows`);
  const [first, last] = longestSegment(steps, step);
  if (last - first < steps.length) {
    notes.push(`long gaps split the table; only its longest segment is used, lines ${lines[first]} to ${lines[last]}`);
  }
  const indices = new Float64Array(last - first + 1);
  for (let k = 1; k < indices.length; k++) indices[k] = indices[k - 1] + Math.round(steps[first + k - 1] / step);
  const length = indices[indices.length - 1] + 1;
  if (!(length <= 8 * indices.length))
    refuse(first, 'leaves more than seven eighths of the scan empty. Keep one unbroken pass.');
  const grid = new Float64Array(length).fill(NaN);
  const gridLines = new Uint32Array(length);
  indices.forEach((index, k) => {
    grid[index] = values[first + k];
    gridLines[index] = lines[first + k];
  });
  return { values: grid, lines: gridLines, step, notes };
}
