// Finds the apex of a field line: its highest point above the WGS84 ellipsoid. A sky of rays needs this for very many
// points, so lines are followed in a few long steps of high order, by Gragg's method with Richardson extrapolation.
import { addScaled, dot, norm, type Vector3 } from '../numerics/vector.js';
import { upwardAt } from './earth.js';
import type { DirectionField } from './spherical-harmonics.js';
import { isInModel } from './tracing.js';

/** The longest step, as a share of the distance from the Earth's centre. */
const STEP_SHARE = 0.17;
/** A step is done when two orders agree within this many metres. The higher is then some thirty times better. */
const STEP_TOLERANCE = 2e-5;
const MAX_ORDERS = 9;
const MAX_STEPS = 200;
/** A step this short, in metres, is straight to within a nanometre. */
const STRAIGHT_STEP = 0.05;

/** The latest row of the extrapolation table: a displacement for each order. */
const table = new Float64Array(3 * MAX_ORDERS);

/** The position `length` along B, from a position where B points along `slope`. */
function extrapolatedStep(field: DirectionField, position: Vector3, slope: Vector3, length: number): Vector3 {
  for (let order = 0; ; order++) {
    const substeps = 2 * (order + 1);
    const h = length / substeps;
    let [px, py, pz] = [0, 0, 0];
    let [x, y, z] = [h * slope[0], h * slope[1], h * slope[2]];
    for (let k = 1; k < substeps; k++) {
      const b = field([position[0] + x, position[1] + y, position[2] + z]);
      [px, x] = [x, px + 2 * h * b[0]];
      [py, y] = [y, py + 2 * h * b[1]];
      [pz, z] = [z, pz + 2 * h * b[2]];
    }
    let change = Infinity;
    for (let k = 0; k < order; k++) {
      const weight = 1 / (((order + 1) / (order - k)) ** 2 - 1);
      const [dx, dy, dz] = [x - table[3 * k], y - table[3 * k + 1], z - table[3 * k + 2]];
      table.set([x, y, z], 3 * k);
      [x, y, z] = [x + weight * dx, y + weight * dy, z + weight * dz];
      change = weight * (Math.abs(dx) + Math.abs(dy) + Math.abs(dz));
    }
    if (change < STEP_TOLERANCE || order === MAX_ORDERS - 1) return [position[0] + x, position[1] + y, position[2] + z];
    table.set([x, y, z], 3 * order);
  }
}

/** The arc length along B to the apex of a dipole's line, from where the sine of its upward slope is `rise`. */
function dipoleArc(radius: number, rise: number): number {
  const sine = rise / Math.sqrt(4 - 3 * rise * rise);
  const x = Math.sqrt(3) * sine;
  return (radius * (x * Math.sqrt(1 + x * x) + Math.asinh(x))) / (2 * Math.sqrt(3) * Math.max(1e-9, 1 - sine * sine));
}

/** The apex of the line through a position, and the arc length from it along B. Undefined if the line leaves the model. */
export function findApex(field: DirectionField, position: Vector3): { apex: Vector3; arc: number } | undefined {
  let arc = 0;
  let [lastGuess, lastStep] = [0, 0];
  for (let count = 0; count < MAX_STEPS && isInModel(position); count++) {
    const [slope, radius] = [field(position), norm(position)];
    const guess = dipoleArc(radius, dot(slope, upwardAt(position)));
    // The secant method corrects the dipole's guess by how far the last step went wrong.
    const correction = lastStep / (lastGuess - guess);
    const remaining = correction > 0.3 && correction < 3 ? guess * correction : guess;
    if (Math.abs(remaining) < (count > 0 && Math.abs(lastStep) < 100 ? STRAIGHT_STEP : 1e-6)) {
      return { apex: addScaled(position, slope, remaining), arc: -(arc + remaining) };
    }
    lastGuess = guess;
    lastStep = Math.sign(remaining) * Math.min(Math.abs(remaining), STEP_SHARE * radius);
    position = extrapolatedStep(field, position, slope, lastStep);
    arc += lastStep;
  }
  return undefined;
}
