import { ecefToPlace, topocentricFrame } from '../geometry/earth.js';
import { addScaled, type Vector3 } from '../numerics/vector.js';
import { type BackgroundConfig, backgroundProfile } from './background.js';
import { driftInField } from './drift.js';
import { envelopeOf } from './envelope.js';
import type { Medium } from './medium.js';
import { profile } from './profile.js';
import { contract } from './sheets.js';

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
export function isUniform({ structure, config }: Medium, seed?: number): boolean {
  const seesEnvelope = seed !== undefined && structure.envelope !== undefined;
  return structure.length === undefined && config.background?.mode !== 'scale' && !seesEnvelope;
}

/**
 * The local strength of the striations: from their length, from a background that scales them, and from the w of that
 * seed's envelope. Without a seed w is taken as 1, which is where the stated spectrum holds.
 */
export function strengthOf(medium: Medium, seed?: number): Strength {
  const weightAt = backgroundWeight(medium);
  const { length, sheets } = medium.structure;
  const envelope = seed === undefined ? undefined : envelopeOf(medium.structure, seed);
  if (length === undefined && !envelope) return weightAt;
  const drift = driftInField(medium);
  return (point, time = 0, coordinates = medium.field.toField(point)) => {
    const [u, v, s] = contract(sheets, addScaled(coordinates, drift, -time));
    return weightAt(point) * profile(s / (length ?? Infinity)) * (envelope?.weight(u, v) ?? 1);
  };
}
