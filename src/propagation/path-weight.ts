import type { ScreenConfig } from '../config/types.js';
import type { Model } from '../create-model.js';
import { ecefToPlace, topocentricFrame } from '../geometry/earth.js';
import { addScaled, type Vector3 } from '../geometry/vector.js';
import { backgroundProfile } from '../model/background.js';
import { profile } from '../model/profile.js';

const POINTS = 48;

function backgroundWeight({ config: { background }, site }: Model): (point: Vector3) => number {
  if (background?.mode !== 'scale') return () => 1;
  const [densityAt, frame] = [backgroundProfile(background), site && topocentricFrame(site)];
  const at = (point: Vector3): number =>
    densityAt(frame ? ecefToPlace(frame.toEcef(point)).height : background.originHeight! - point[0]);
  const atOrigin = at([0, 0, 0]);
  return (point) => at(point) / atOrigin;
}

/** What a scaling background and the striations' ends leave of the power, as a mean along the central ray. */
export function meanSquareWeight(model: Model, { center, direction, length }: ScreenConfig): number {
  const weightAt = backgroundWeight(model);
  const ends = model.structure.length;
  let sum = 0;
  for (let k = 0; k < POINTS; k++) {
    const point = addScaled(center, direction, length * ((k + 0.5) / POINTS - 0.5));
    sum += (weightAt(point) * (ends ? profile(Math.abs(model.field.toField(point)[2]) / ends) : 1)) ** 2;
  }
  return sum / POINTS;
}
