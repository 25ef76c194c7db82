// An envelope from the user's own grid, such as the equatorial plane of a physics model.
import type { EnvelopeGridConfig, Pattern } from './parameters.js';

type Rows = readonly (readonly number[])[];

const firstStep = (axis: readonly number[]): number => axis[1] - axis[0];
const lastStep = (axis: readonly number[]): number => axis[axis.length - 1] - axis[axis.length - 2];

/** One more node at each end, where the envelope has faded out. */
const padded = (axis: readonly number[]): number[] => [
  axis[0] - firstStep(axis),
  ...axis,
  axis.at(-1)! + lastStep(axis),
];

/** A periodic grid starts again one step after its last column. */
const periodOf = (east: readonly number[]): number => east.at(-1)! - east[0] + lastStep(east);

/** The axis of a periodic grid, with enough columns of the next and previous copies to set the slopes at the seam. */
function wrapped(east: readonly number[]): number[] {
  const period = periodOf(east);
  return [east.at(-1)! - period, ...east, east[0] + period, east[1] + period];
}

/** The slope at a node: the harmonic mean of those on either side, as in PCHIP, so that a step makes no ripples. */
function limitedSlope(axis: readonly number[], k: number, nodes: Float64Array, at: number, stride: number): number {
  if (k === 0 || k === axis.length - 1) return 0;
  const before = (nodes[at] - nodes[at - stride]) / (axis[k] - axis[k - 1]);
  const after = (nodes[at + stride] - nodes[at]) / (axis[k + 1] - axis[k]);
  return before * after > 0 ? (2 * before * after) / (before + after) : 0;
}

/** Writes each node's value and its slopes in x and y. The rows give way to `outside` within one step of their edges. */
function fillNodes(nodes: Float64Array, [xs, ys]: Rows, rows: Rows, periodic: boolean, outside: number): void {
  const [columns, stride] = [rows[0].length, 3 * xs.length];
  for (let i = 0, at = 0; i < ys.length; i++) {
    const row = rows[i - 1];
    for (let j = -1; j < xs.length - 1; j++, at += 3) {
      nodes[at] = row && (periodic || (j >= 0 && j < columns)) ? row[(j + columns) % columns] : outside;
    }
  }
  for (let i = 0, at = 0; i < ys.length; i++) {
    for (let j = 0; j < xs.length; j++, at += 3) {
      nodes[at + 1] = limitedSlope(xs, j, nodes, at, 3);
      nodes[at + 2] = limitedSlope(ys, i, nodes, at, stride);
    }
  }
}

/** The kernels' `Grid`. */
function gridRecord(config: EnvelopeGridConfig, weight: Rows): Float64Array {
  const { east, change, periodic, floor } = config;
  const [xs, ys] = [periodic ? wrapped(east) : padded(east), padded(config.apexHeight ?? config.north!)];
  const start = [xs.length, ys.length, east[0], periodic ? periodOf(east) : 0].concat(xs, ys);
  const size = 3 * xs.length * ys.length;
  const record = new Float64Array(start.length + 2 * size);
  record.set(start);
  if (change) fillNodes(record.subarray(start.length), [xs, ys], change, periodic, 0);
  fillNodes(record.subarray(start.length + size), [xs, ys], weight, periodic, floor);
  return record;
}

/** Irregularities grow on gradients, so w follows the gradient of b, by differences between neighbouring nodes. */
function weightFromGradient(config: EnvelopeGridConfig, change: Rows): Rows {
  const { east, periodic, floor, gradientScale = 0 } = config;
  const [xs, ys] = [periodic ? wrapped(east) : [east[0], ...east, east.at(-1)!], config.apexHeight ?? config.north!];
  const last = east.length - 1;
  return change.map((row, i) => {
    const [below, above] = [Math.max(0, i - 1), Math.min(ys.length - 1, i + 1)];
    return row.map((_, j) => {
      const west = j > 0 ? j - 1 : periodic ? last : 0;
      const next = j < last ? j + 1 : periodic ? 0 : last;
      const eastward = (row[next] - row[west]) / (xs[j + 2] - xs[j]);
      const upward = (change[above][j] - change[below][j]) / (ys[above] - ys[below]);
      return Math.max(floor, Math.min(1, gradientScale * Math.sqrt(eastward * eastward + upward * upward)));
    });
  });
}

export function gridPattern(config: EnvelopeGridConfig): Pattern {
  const { east, periodic } = config;
  const record = gridRecord(config, config.weight ?? weightFromGradient(config, config.change!));
  const [xs, ys] = [padded(east), padded(config.apexHeight ?? config.north!)];
  const meanStep = (axis: readonly number[]): number => (axis.at(-1)! - axis[0]) / (axis.length - 1);
  const steps = [xs, ys].map((axis) =>
    axis.slice(1).reduce((least, value, k) => Math.min(least, value - axis[k]), Infinity),
  );
  return {
    // Two nodes that all but coincide make a step in b, and no finer structure.
    scale: 2 * Math.min(Math.max(steps[0], meanStep(xs) / 16), Math.max(steps[1], meanStep(ys) / 16)),
    within: ([west, eastEnd, low, high]) =>
      high > ys[0] && low < ys.at(-1)! && (periodic || (eastEnd > xs[0] && west < xs.at(-1)!)) ? [record] : [],
  };
}
