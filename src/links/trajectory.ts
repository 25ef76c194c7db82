// Where a receiver or a source is at any time. A trajectory is plain data, so that it can be sent to a worker.
import { ecefToPlace, topocentricFrame } from '../geometry/earth.js';
import { scaled, subtract, type Vector3 } from '../numerics/vector.js';
import { celestialPosition, type CelestialSource } from './celestial.js';
import { orbitPosition } from './orbits/ephemeris.js';
import { type CircularOrbit, circularPosition } from './orbits/nominal.js';
import type { Orbit, PositionAt } from './orbits/orbit.js';
import { type Track, trackPosition } from './track.js';

export type Trajectory =
  | { readonly kind: 'fixed'; readonly ecef: Vector3 }
  | { readonly kind: 'offset'; readonly from: Track; readonly offsetsEnu: readonly Vector3[] }
  | ({ readonly kind: 'celestial' } & CelestialSource)
  | CircularOrbit
  | Track
  | Orbit;

/** In ECEF, as functions of the seconds since an epoch. */
export interface Motion {
  /** Metres. */
  position(t: number): Vector3;
  /** Metres a second, relative to the Earth. */
  velocity(t: number): Vector3;
}

/** The point that lies east, north and up of another, along the straight axes of that point's horizon. */
export const offsetFrom = (ecef: Vector3, [east, north, up]: Vector3): Vector3 =>
  topocentricFrame(ecefToPlace(ecef)).toEcef([-up, east, -north]);

function positionOf(trajectory: Trajectory, epoch: number): PositionAt {
  switch (trajectory.kind) {
    case 'fixed':
      return () => trajectory.ecef;
    case 'offset': {
      const from = trackPosition(trajectory.from, epoch);
      return (t) => trajectory.offsetsEnu.reduce(offsetFrom, from(t));
    }
    case 'celestial':
      return celestialPosition(trajectory, epoch);
    case 'circular':
      return circularPosition(trajectory, epoch);
    case 'track':
      return trackPosition(trajectory, epoch);
    default:
      return orbitPosition(trajectory, epoch);
  }
}

/** Seconds. A central difference over twice this gives a low orbit's velocity to 0.01 mm/s. */
const HALF_STEP = 1 / 32;

/** `epoch` is in GPS seconds. Times are counted from it because GPS seconds themselves resolve only 0.2 µs. */
export function motionOf(trajectory: Trajectory, epoch: number): Motion {
  const position = positionOf(trajectory, epoch);
  return {
    position,
    velocity: (t) => scaled(subtract(position(t + HALF_STEP), position(t - HALF_STEP)), 1 / (2 * HALF_STEP)),
  };
}
