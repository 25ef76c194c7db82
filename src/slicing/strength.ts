import type { BackgroundConfig } from '../config/types.js';
import type { Model } from '../create-model.js';
import { ecefToPlace, topocentricFrame } from '../geometry/earth.js';
import type { Vector3 } from '../geometry/vector.js';
import { backgroundProfile } from '../model/background.js';
import { profile } from '../model/profile.js';

/** Above the ellipsoid with a site; without one the Earth is flat. */
export function heightFunction({ site }: Model, { originHeight }: BackgroundConfig): (point: Vector3) => number {
  if (!site) return ([down]) => originHeight! - down;
  const frame = topocentricFrame(site);
  return (point) => ecefToPlace(frame.toEcef(point)).height;
}

function backgroundWeight(model: Model): (point: Vector3) => number {
  const { background } = model.config;
  if (background?.mode !== 'scale') return () => 1;
  const [densityAt, heightAt] = [backgroundProfile(background), heightFunction(model, background)];
  const atOrigin = densityAt(heightAt([0, 0, 0]));
  return (point) => densityAt(heightAt(point)) / atOrigin;
}

/** The factor on the striations at a point, from their length and from a background that scales them. */
export function strengthOf(model: Model): (point: Vector3) => number {
  const weightAt = backgroundWeight(model);
  const { length } = model.structure;
  return (point) => weightAt(point) * (length === undefined ? 1 : profile(model.field.toField(point)[2] / length));
}
