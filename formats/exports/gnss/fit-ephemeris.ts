// Broadcast records for an orbit that has none, such as one of a nominal constellation or an almanac.
import { RADIANS_PER_DEGREE } from '../../../src/base/constants.js';
import { WEEK } from '../../../src/geometry/time.js';
import { turnAboutX, turnAboutZ } from '../../../src/geometry/time-sidereal.js';
import type { SatelliteClock } from '../../../src/links/orbits/clock.js';
import { glonassPosition } from '../../../src/links/orbits/glonass.js';
import {
  constantsOf,
  isTilted,
  KEPLERIAN_COLUMNS,
  keplerianClock,
  type KeplerianElements,
} from '../../../src/links/orbits/keplerian.js';
import type { OrbitRecord } from '../../../src/links/orbits/orbit.js';
import type { Motion } from '../../../src/links/trajectory.js';
import { addScaled, cross, dot, norm, scaled, subtract, type Vector3 } from '../../../src/numerics/vector.js';
import { usualChannel } from './signals.js';

/** A satellite, with its motion and clock as functions of the seconds since `epoch`, which is in GPS seconds. */
export interface Followed {
  readonly name: string;
  readonly epoch: number;
  readonly motion: Motion;
  readonly clock: SatelliteClock;
}

/** The offset and the rate at time t of the straight line that follows a clock for a minute on either side. */
const lineThrough = (offset: (t: number) => number, t: number): [number, number] => [
  offset(t),
  (offset(t + 60) - offset(t - 60)) / 120,
];

/** The osculating elements at `toe`, which is in GPS seconds: those of the ellipse with that position and velocity. */
export function fitKeplerian({ name, epoch, motion, clock }: Followed, toe: number): OrbitRecord {
  const { gm, rotation, lag } = constantsOf(name);
  const inFrame = (vector: Vector3): Vector3 => (isTilted(name) ? turnAboutX(vector, -5 * RADIANS_PER_DEGREE) : vector);
  const ecef = motion.position(toe - epoch);
  const position = inFrame(ecef);
  const velocity = inFrame(addScaled(motion.velocity(toe - epoch), cross([0, 0, 1], ecef), rotation));
  const [radius, momentum] = [norm(position), cross(position, velocity)];
  const node = Math.atan2(momentum[0], -momentum[1]);
  const i0 = Math.atan2(Math.hypot(momentum[0], momentum[1]), momentum[2]);
  const inPlane = turnAboutX(turnAboutZ(position, -node), -i0);
  const a = 1 / (2 / radius - dot(velocity, velocity) / gm);
  // These two stay exact for a circle, whose perigee is anywhere.
  const [eCosE, eSinE] = [1 - radius / a, dot(position, velocity) / Math.sqrt(gm * a)];
  const [e, anomaly] = [Math.hypot(eCosE, eSinE), Math.atan2(eSinE, eCosE)];
  const trueAnomaly = Math.atan2(Math.sqrt(1 - e * e) * Math.sin(anomaly), Math.cos(anomaly) - e);
  const wrapped = (angle: number): number => Math.atan2(Math.sin(angle), Math.cos(angle));
  const orbit = {
    ...{ toe, sqrtA: Math.sqrt(a), e, i0, m0: anomaly - eSinE },
    omega0: wrapped(node + rotation * ((toe - lag) % WEEK)),
    omega: wrapped(Math.atan2(inPlane[1], inPlane[0]) - trueAnomaly),
  };
  const recordOf = (elements: Partial<KeplerianElements>): OrbitRecord =>
    KEPLERIAN_COLUMNS.map((key) => elements[key] ?? 0);
  // A solver adds the relativistic term itself.
  const relativity = keplerianClock(recordOf(orbit), name, epoch);
  const [af0, af1] = lineThrough((t) => clock.offset(t) - relativity(t), toe - epoch);
  return recordOf({ ...orbit, af0, af1 });
}

/** The state at `time`, in GPS seconds, with the acceleration that makes a solver's orbit true `reach` seconds away too. */
export function fitGlonass({ name, epoch, motion, clock }: Followed, time: number, reach: number): OrbitRecord {
  const t = time - epoch;
  const [position, velocity] = [motion.position(t), motion.velocity(t)];
  const unforced = glonassPosition([time, ...position, ...velocity, 0, 0, 0], name, epoch);
  const [before, after] = [t - reach, t + reach].map((at) => subtract(motion.position(at), unforced(at)));
  const acceleration = scaled(addScaled(before, after, 1), 1 / reach ** 2);
  const corrected = addScaled(velocity, subtract(after, before), 1 / (2 * reach));
  return [time, ...position, ...corrected, ...acceleration, ...lineThrough(clock.offset, t), usualChannel(name)];
}
