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

function backgroundWeight(medium: Medium): (point: Vector3) => number {
  const { background } = medium.config;
  if (background?.mode !== 'scale') return () => 1;
  const [densityAt, heightAt] = [backgroundProfile(background), heightFunction(medium, background)];
  const atOrigin = densityAt(heightAt([0, 0, 0]));
  return (point) => densityAt(heightAt(point)) / atOrigin;
}

/** The factor on the striations at a point, from their length and from a background that scales them. */
export function strengthOf(medium: Medium): (point: Vector3) => number {
  const weightAt = backgroundWeight(medium);
  const { length } = medium.structure;
  return (point) => weightAt(point) * (length === undefined ? 1 : profile(medium.field.toField(point)[2] / length));
}
