// Equations (7) and (3) of Rino, Carrano, Groves and Yokoyama (2018), doi:10.1029/2018RS006678, as they are written.
// The kernels in src/sampling work out the same sums on grids, far faster, and are tested against these.
import { gaussLegendre, integrate } from '../numerics/gauss-legendre.js';
import { addScaled, norm, subtract, type Vector3 } from '../numerics/vector.js';
import { backgroundProfile } from './background.js';
import { driftInField } from './drift.js';
import { envelopeOf } from './envelope.js';
import type { Medium } from './medium.js';
import { Placement } from './placement.js';
import { STRIATION_FIELDS, StriationList } from './striation-list.js';
import { smallestScale } from './population.js';
import { profile } from './profile.js';
import { contract } from './sheets.js';
import { backgroundWeight, heightFunction } from './strength.js';

/** ΔN in m-3, at a topocentric point in m and a time in s. */
export type DensityField = (point: Vector3, time: number) => number;

/** Σk Fk · p(|(u, v) − (uk, vk)| / σk), over the few striations that are near enough to count. */
function sumOfStriations(placement: Placement, u: number, v: number, nearby: StriationList): number {
  nearby.count = 0;
  for (const level of placement.population.levels.keys()) {
    placement.collect(level, { u, v, spans: [], margin: 0 }, nearby);
  }
  let sum = 0;
  for (let k = 0; k < nearby.count; k++) {
    const [uk, vk, radius, amplitude] = nearby.values.subarray(k * STRIATION_FIELDS, (k + 1) * STRIATION_FIELDS);
    sum += amplitude * profile(Math.hypot(u - uk, v - vk) / (2 * radius));
  }
  return sum;
}

/** N0 at a topocentric point, in m-3. It is 0 without a background. */
function backgroundField(medium: Medium): (point: Vector3) => number {
  const { background } = medium.config;
  if (!background) return () => 0;
  const [densityAt, heightAt] = [backgroundProfile(background), heightFunction(medium, background)];
  return (point) => densityAt(heightAt(point));
}

/**
 * Equation (7): ΔN(r) = p(|s| / σs) · Σk Fk · p(|(u, v) − (uk, vk)| / σk), where (u, v, s) are the field coordinates
 * of r. The striations drift as one, and a background in `scale` mode multiplies the whole sum.
 * With an envelope, each Fk holds the w at its centre, and the smooth term N0 · b is added.
 */
export function densityField(medium: Medium, seed: number): DensityField {
  const { structure, field } = medium;
  const [placement, nearby] = [new Placement(structure, seed), new StriationList()];
  const [drift, weightAt] = [driftInField(medium), backgroundWeight(medium)];
  const [envelope, backgroundAt] = [envelopeOf(structure, seed), backgroundField(medium)];
  return (point, time) => {
    const [u, v, s] = contract(structure.sheets, addScaled(field.toField(point), drift, -time));
    const taper = profile(s / (structure.length ?? Infinity));
    const smooth = envelope ? backgroundAt(point) * envelope.change(u, v) : 0;
    return smooth + weightAt(point) * taper * sumOfStriations(placement, u, v, nearby);
  };
}

/** A striation's rim is not smooth, so it takes many panels across the smallest one to reach about 1e-6. */
const PANELS_PER_WIDTH = 8;

/** Equation (3): TEC = ∫ ΔN dl along the straight line between two points, in m-2. */
export function tecAlong(medium: Medium, seed: number, from: Vector3, to: Vector3, time = 0): number {
  const [densityAt, path] = [densityField(medium, seed), subtract(to, from)];
  const along = (share: number): number => densityAt(addScaled(from, path, share), time);
  const panels = Math.ceil((PANELS_PER_WIDTH * norm(path)) / smallestScale(medium.structure));
  let mean = 0;
  for (let k = 0; k < panels; k++) mean += integrate(along, k / panels, (k + 1) / panels, gaussLegendre(4));
  return mean * norm(path);
}
