// Turns the statistics that a config asks for, an S4 and a decorrelation time, into a strength and a drift.
import { formatNumber } from '../base/format.js';
import { atKey, ConfigError } from '../base/input-error.js';
import { type DefaultPath, SPECTRUM_KEY } from '../config/resolve-spectrum.js';
import type { ParsedSpectrum } from '../config/spectrum.js';
import { axesNormalTo } from '../geometry/projection.js';
import { driftVector } from '../medium/drift.js';
import type { Medium, MediumConfig } from '../medium/medium.js';
import { buildStructure } from '../medium/structure.js';
import { dot, scaled, type Vector3 } from '../numerics/vector.js';
import { type RayTheory, rayTheory, solveStrength } from '../propagation/theory/solve-strength.js';
import { statedRay } from './stated-ray.js';

/** A ray that looks nearly along the zonal drift hardly sees it, so the drift is then put straight across the ray. */
const MIN_ZONAL_SHARE = 0.25;

/** The drift at which the pattern passes the ray at `speed`, towards the east, allowing for the ray's own motion. */
function driftFor({ field }: Medium, direction: Vector3, speed: number, rayVelocity: Vector3 = [0, 0, 0]): Vector3 {
  const [across] = axesNormalTo(direction, field.rotation);
  const zonal = driftVector(field, { zonal: 1, vertical: 0 });
  const heading = Math.abs(dot(zonal, across)) < MIN_ZONAL_SHARE ? across : zonal;
  const share = dot(heading, across);
  const size = (Math.sign(share) * speed + dot(rayVelocity, across)) / share;
  // Four digits hide the last-bit differences of JavaScript engines, unless the ray's own speed would swamp the rest.
  const digits = 4 + Math.max(0, Math.floor(Math.log10(Math.abs(size) / speed)));
  return scaled(heading, Number(size.toPrecision(Math.min(digits, 12))));
}

/** Beyond this the pattern is no longer stripes, and the 1-D theory of its decorrelation fails. */
const MAX_EXCESS_OVER_1D = 1.15;
const MAX_SPEED = 2e5;

/** The effective velocity that gives a decorrelation time, at a strength. */
function speedFor(time: number, theory: RayTheory | undefined, strength: number, config: MediumConfig): number {
  const refuse = (problem: string): never => {
    throw new ConfigError([...SPECTRUM_KEY, 'decorrelationTime'], problem);
  };
  if (config.drift) refuse('a drift is given too, and each fixes the other. Remove one of the two.');
  if (!theory) return refuse("the spectrum's ray meets no striations. Check length and the background.");
  if (theory.excessOver1d > MAX_EXCESS_OVER_1D) {
    refuse('the ray so nearly follows B that the pattern is not stripes, and theory gives no time. Give a drift.');
  }
  const speed = (theory.decorrelation(strength) * theory.fresnelScale) / time;
  if (!(speed < MAX_SPEED)) refuse(`${time} s needs a drift of ${formatNumber(speed)} m/s. Check its unit.`);
  return speed;
}

/**
 * The structure and the drift of a medium whose spectrum was `given` with an S4 or a decorrelation time. Both depend
 * on the whole medium, so they are found once the rest of it is resolved. Any other medium keeps what it has.
 */
export function calibrate(
  uncalibrated: Omit<Medium, 'structure'>,
  given: ParsedSpectrum,
  path?: DefaultPath,
): Pick<MediumConfig, 'structure' | 'drift'> {
  const { config } = uncalibrated;
  const { structure, drift } = config;
  const { spectrum } = structure;
  if (given.kind !== 'scintillation' || spectrum.kind !== 'scintillation') return { structure, drift };
  const { S4, decorrelationTime } = given;
  if (S4 === undefined && decorrelationTime === undefined) return { structure, drift };

  const medium = { ...uncalibrated, structure: buildStructure({ ...structure, spectrum: { ...spectrum, U: 1 } }) };
  const ray = statedRay(medium, spectrum, path?.direction);
  const theory = atKey(SPECTRUM_KEY, () => rayTheory(medium, ray, spectrum.frequency));
  const U =
    S4 === undefined ? spectrum.U : atKey([...SPECTRUM_KEY, 'S4'], () => solveStrength(S4, medium, spectrum, theory));
  const speed = decorrelationTime && speedFor(decorrelationTime, theory, U, config);
  return {
    structure: { ...structure, spectrum: { ...spectrum, U } },
    drift: speed ? driftFor(medium, ray.direction, speed, path?.rayVelocity) : drift,
  };
}
