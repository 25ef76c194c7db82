// What bubbles and patches share. Each has a cover, which is 1 inside, ½ on its outline and 0 outside.

/** The numbers with which the record of every bubble and patch starts. */
@unmanaged
export class Feature {
  /** The length of the whole record. */
  size: f64;
  /** b deep inside. */
  change: f64;
}

/** Branches here would often be guessed wrongly, and WebAssembly's scalar min and max are slow, so vectors do it. */
function clamp(value: f64, least: f64, most: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.pmax(f64x2.splat(value), f64x2.splat(least)), f64x2.splat(most)), 0);
}

/** Rises from 0 at t = −1 to 1 at t = 1, with four continuous derivatives. */
export function smoothStep(position: f64): f64 {
  const t = inline.always(clamp(position, -1, 1));
  const s = t * t;
  return inline.always(clamp(0.5 + (t / 256) * (315 - 420 * s + s * s * (378 - 180 * s + 35 * s * s)), 0, 1));
}

/** The cover at a squared distance from the middle, in units of the distance to the outline. `perWall` is 1 / wall. */
export function coverAt(squared: f64, perWall: f64): f64 {
  return inline.always(smoothStep((1 - sqrt(squared)) * perWall));
}
