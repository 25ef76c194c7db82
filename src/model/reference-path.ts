// The one ray for which a medium's parameters are quoted.
import { parseWith } from '../config/parse.js';
import { NAMED_FREQUENCIES } from '../config/units.js';
import { extent, frequency, mapping, measure } from '../config/values.js';
import { axesNormalTo } from '../geometry/projection.js';
import { USUAL_DISTANCE } from '../medium/default-sizes.js';
import { dot, subtract } from '../numerics/vector.js';
import type { Model } from './model.js';
import { defaultPathOf, statedRay } from './stated-ray.js';

export interface ReferencePath {
  /** Hz */
  readonly frequency: number;
  /** From the layer to the receiver, m. */
  readonly distance: number;
  /** The length of the ray inside the layer, m. */
  readonly pathLength: number;
  /** Between the ray and B, degrees. */
  readonly angle: number;
  /** The thickness of the layer, m. Only CkL depends on it. */
  readonly thickness: number;
  /** How fast the ray moves across the stripes, m/s. */
  readonly effectiveVelocity: number;
}

const overridesSchema = mapping({
  frequency,
  distance: extent,
  pathLength: extent,
  angle: measure('angle', 0, 180),
  thickness: extent,
  effectiveVelocity: measure('speed', 0, 1e6),
}).partial();

/** The path length for a config that has no path of any kind, m. */
const USUAL_THICKNESS = 100e3;

/**
 * Each value comes from the first of these to give it: an override, the spectrum, the link or layer, a product, and a
 * default.
 */
export function referencePathOf(model: Model, overrides: Partial<ReferencePath> = {}): ReferencePath {
  const { config, field, link } = model;
  const given = parseWith(overridesSchema, overrides, ['path']);
  const stated: Partial<ReferencePath> & { kind: string } = config.structure.spectrum;
  const ray = defaultPathOf(config, field, link);
  const products = Object.values(config.products);
  const screen = products.find((product) => product.kind === 'screen');
  const frequencies = products.flatMap((product) => ('frequencies' in product ? product.frequencies : []));
  const thickness = given.thickness ?? stated.thickness ?? ray?.thickness;
  const pathLength =
    given.pathLength ?? stated.pathLength ?? ray?.pathLength ?? thickness ?? screen?.length ?? USUAL_THICKNESS;
  const path = {
    frequency: given.frequency ?? stated.frequency ?? frequencies[0] ?? NAMED_FREQUENCIES.L1,
    distance: given.distance ?? stated.distance ?? ray?.distance ?? screen?.distance ?? USUAL_DISTANCE,
    pathLength,
    angle: given.angle ?? stated.angle ?? ray?.angleToField ?? 90,
    thickness: thickness ?? pathLength,
  };
  const [across] = axesNormalTo(statedRay(model, path, link?.direction).direction, field.rotation);
  const velocity = subtract(link?.rayVelocity ?? [0, 0, 0], config.drift ?? [0, 0, 0]);
  const speed = Math.abs(dot(velocity, across));
  return { ...path, effectiveVelocity: given.effectiveVelocity ?? (speed > 1e-9 ? speed : 0) };
}
