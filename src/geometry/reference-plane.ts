// The surfaces on which curved field lines are labelled. Positions are in ECEF.
import { addScaled, dot, subtract, type Vector3 } from '../numerics/vector.js';
import { ecefToPlace, type Place, placeToEcef, topocentricFrame } from './earth.js';
import type { EquatorAxes } from './field.js';
import { fieldAngles, fieldRotation, rotate, rotateBack, type Rotation } from './rotation.js';
import type { DirectionField } from './spherical-harmonics.js';
import { traceToApex, traceToPlane } from './tracing.js';

export interface ReferenceSurface {
  readonly equator?: EquatorAxes;
  /** (u, v, s) of a position. Undefined if its line does not reach the surface. */
  locate(position: Vector3): Vector3 | undefined;
  /** The point (u, v) of the surface. Undefined if it lies outside the model. */
  positionOf(u: number, v: number): Vector3 | undefined;
}

/** A line that comes within 3° of lying in the origin's plane meets it too obliquely to give a useful flux tube. */
const MIN_APPROACH = 0.05;

/** û, v̂ and ŝ at a place, in ECEF. */
export function fieldAxesAt(field: DirectionField, place: Place): Rotation {
  const { axes } = topocentricFrame(place);
  const { theta, phi } = fieldAngles(rotate(axes, field(placeToEcef(place))));
  const [u, v, s] = fieldRotation(theta, phi).map((row) => rotateBack(axes, row));
  return [u, v, s];
}

/** The plane through a place, normal to B there. */
export function planeThrough(field: DirectionField, place: Place, minApproach = MIN_APPROACH): ReferenceSurface {
  const [uAxis, vAxis, normal] = fieldAxesAt(field, place);
  const plane = { point: placeToEcef(place), normal };
  return {
    locate(position) {
      const traced = traceToPlane(field, position, plane, minApproach);
      if (!traced) return undefined;
      const offset = subtract(traced.foot, plane.point);
      return [dot(offset, uAxis), dot(offset, vAxis), traced.arc];
    },
    positionOf: (u, v) => addScaled(addScaled(plane.point, uAxis, u), vAxis, v),
  };
}

/** The plane through the apex of a site's line. Undefined if that line has no apex. */
export function apexPlane(field: DirectionField, site: Place): ReferenceSurface | undefined {
  const rise = (position: Vector3): number => -dot(field(position), topocentricFrame(ecefToPlace(position)).axes[0]);
  const apex = traceToApex(field, placeToEcef(site), rise);
  // A line may turn through any angle on its way to the apex.
  return apex && planeThrough(field, ecefToPlace(apex), -1);
}
