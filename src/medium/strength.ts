import { ecefToPlace, topocentricFrame } from '../geometry/earth.js';
import type { Vector3 } from '../numerics/vector.js';
import { type BackgroundConfig, backgroundProfile } from './background.js';
import type { Medium } from './medium.js';
import { profile } from './profile.js';

/** Above the ellipsoid with a site; without one the Earth is flat. */
export function heightFunction({ site }: Medium, { originHeight }: BackgroundConfig): (point: Vector3) => number {
  if (!site) return ([down]) => originHeight! - down;
  const frame = topocentricFrame(site);
  return (point) => ecefToPlace(frame.toEcef(point)).height;
}

export function backgroundWeight(medium: Medium): (point: Vector3) => number {
  const { background } = medium.config;
  if (background?.mode !== 'scale') return () => 1;
  const [densityAt, heightAt] = [backgroundProfile(background), heightFunction(medium, background)];
  const atOrigin = densityAt(heightAt([0, 0, 0]));
  return (point) => densityAt(heightAt(point)) / atOrigin;
}

/**
 * The factor on the striations' amplitudes at a point and a time (s). A caller that knows the point's (u, v, s) passes
 * them as `coordinates`, which saves tracing its field line.
 */
export type Strength = (point: Vector3, time?: number, coordinates?: Vector3) => number;

/** True if the strength is 1 everywhere. */
export function isUniform({ structure, config }: Medium, _seed?: number): boolean {
  return structure.length === undefined && config.background?.mode !== 'scale';
}

/** The local strength of the striations, from their length and from a background that scales them. */
export function strengthOf(medium: Medium, _seed?: number): Strength {
  const weightAt = backgroundWeight(medium);
  const { length } = medium.structure;
  if (length === undefined) return weightAt;
  return (point, _time, coordinates = medium.field.toField(point)) =>
    weightAt(point) * profile(coordinates[2] / length);
}
