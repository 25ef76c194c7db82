// An envelope from the user's own grid, such as the equatorial plane of a physics model.
import { bicubic } from '../../numerics/bicubic.js';
import type { EnvelopeGridConfig, EnvelopeValues, Pattern } from './parameters.js';
import type { AtPoints } from './points.js';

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

/** Interpolates rows of values, never to under `least`. They give way to `outside` within one step of the grid. */
function interpolator(config: EnvelopeGridConfig, rows: Rows, outside: number, least: number): AtPoints {
  const { east, periodic } = config;
  const [xs, ys] = [periodic ? wrapped(east) : padded(east), padded(config.apexHeight ?? config.north!)];
  const wide = rows.map((row) => (periodic ? [row.at(-1)!, ...row, row[0], row[1]] : [outside, ...row, outside]));
  const edge = xs.map(() => outside);
  const valueAt = bicubic(xs, ys, [edge, ...wide, edge]);
  const period = periodOf(east);
  return ({ first, second, count }, values) => {
    for (let k = 0; k < count; k++) {
      const x = periodic ? first[k] - period * Math.floor((first[k] - east[0]) / period) : first[k];
      const y = second[k];
      const isInside = x > xs[0] && x < xs[xs.length - 1] && y > ys[0] && y < ys[ys.length - 1];
      values[k] = isInside ? Math.max(least, valueAt(x, y)) : outside;
    }
  };
}

/** Irregularities grow on gradients, so w follows the gradient of b, by differences between neighbouring nodes. */
function weightFromGradient(config: EnvelopeGridConfig, change: Rows): Rows {
  const { east, periodic, floor, gradientScale = 0 } = config;
  const slope = (axis: readonly number[], valueAt: (k: number) => number, k: number): number => {
    const [before, after] = [Math.max(0, k - 1), Math.min(axis.length - 1, k + 1)];
    return (valueAt(after) - valueAt(before)) / (axis[after] - axis[before]);
  };
  const [around, ys] = [wrapped(east), config.apexHeight ?? config.north!];
  return change.map((row, i) =>
    row.map((_, j) => {
      const eastward = periodic
        ? slope(around, (k) => row.at((k - 1) % row.length)!, j + 1)
        : slope(east, (k) => row[k], j);
      const gradient = Math.hypot(
        eastward,
        slope(ys, (k) => change[k][j], i),
      );
      return Math.max(floor, Math.min(1, gradientScale * gradient));
    }),
  );
}

export function gridPattern(config: EnvelopeGridConfig): Pattern {
  const { east, change, floor, periodic } = config;
  const values: EnvelopeValues = {
    changes: change
      ? interpolator(config, change, 0, -1)
      : ({ count }, changes): void => void changes.fill(0, 0, count),
    weights: interpolator(config, config.weight ?? weightFromGradient(config, change!), floor, 0),
  };
  const [xs, ys] = [padded(east), padded(config.apexHeight ?? config.north!)];
  const meanStep = (axis: readonly number[]): number => (axis.at(-1)! - axis[0]) / (axis.length - 1);
  const steps = [xs, ys].map((axis) =>
    axis.slice(1).reduce((least, value, k) => Math.min(least, value - axis[k]), Infinity),
  );
  return {
    // Two nodes that all but coincide make a step in b, and no finer structure.
    scale: 2 * Math.min(Math.max(steps[0], meanStep(xs) / 16), Math.max(steps[1], meanStep(ys) / 16)),
    within: ([west, eastEnd, low, high]) =>
      high > ys[0] && low < ys.at(-1)! && (periodic || (eastEnd > xs[0] && west < xs.at(-1)!)) ? values : undefined,
  };
}
