import { formatLength } from '../base/format.js';
import { ConfigError, InputError } from '../base/input-error.js';
import { addScaled, dot, subtract, type Vector3 } from '../numerics/vector.js';
import { ecefToPlace, type Place, placeToEcef, topocentricFrame } from './earth.js';
import type { CurvedFieldConfig, FieldGeometry } from './field.js';
import { fieldAngles, fieldRotation, rotate, rotateBack, type Rotation } from './rotation.js';
import { type DirectionField, harmonicField } from './spherical-harmonics.js';
import { follow, traceToApex, traceToPlane } from './tracing.js';

/** A line within 3° of lying in the origin's plane has all but missed it, and its flux tube means nothing. */
const MIN_APPROACH = 0.05;

/** û, v̂ and ŝ at a place, in ECEF. */
function fieldAxesAt(field: DirectionField, place: Place): Rotation {
  const { axes } = topocentricFrame(place);
  const { theta, phi } = fieldAngles(rotate(axes, field(placeToEcef(place))));
  const [u, v, s] = fieldRotation(theta, phi).map((row) => rotateBack(axes, row));
  return [u, v, s];
}

function apexOf(field: DirectionField, site: Place): Place {
  const rise = (position: Vector3): number => -dot(field(position), topocentricFrame(ecefToPlace(position)).axes[0]);
  const apex = traceToApex(field, placeToEcef(site), rise);
  if (apex) return ecefToPlace(apex);
  throw new ConfigError(
    ['field', 'referencePlane'],
    'the field line through the origin has no apex within 30 Earth radii. This near a magnetic pole, use "origin".',
  );
}

const show = (point: Vector3): string => `(${point.map(formatLength).join(', ')})`;

/** The lines of a geomagnetic model, or of its degree-1 part, in the Cartesian frame of a site. */
export function curvedField({ kind, coefficients, referencePlane }: CurvedFieldConfig, site: Place): FieldGeometry {
  const field = harmonicField(coefficients, kind === 'dipole' ? 1 : undefined);
  const frame = topocentricFrame(site);
  const directionAt = (point: Vector3): Vector3 => rotate(frame.axes, field(frame.toEcef(point)));
  const { theta, phi } = fieldAngles(directionAt([0, 0, 0]));
  const anchor = referencePlane === 'apex' ? apexOf(field, site) : site;
  const [uAxis, vAxis, normal] = fieldAxesAt(field, anchor);
  const plane = { point: placeToEcef(anchor), normal };

  function followOrRefuse(position: Vector3, distance: number): Vector3 {
    const end = follow(field, position, distance);
    if (end) return end;
    throw new InputError(
      `the field line through ${show(frame.fromEcef(position))} enters the Earth's core or passes 30 Earth radii ` +
        `within ${formatLength(distance)}. Follow it for a shorter distance.`,
    );
  }

  return {
    kind,
    theta,
    phi,
    rotation: fieldRotation(theta, phi),
    directionAt,
    toField(point) {
      const traced = traceToPlane(field, frame.toEcef(point), plane, referencePlane === 'apex' ? -1 : MIN_APPROACH);
      if (!traced) {
        throw new InputError(
          `the field line through (x, y, z) = ${show(point)} does not reach the reference plane. ` +
            `Keep nearer to the origin, or try field.referencePlane: ${referencePlane === 'apex' ? 'origin' : 'apex'}.`,
        );
      }
      const offset = subtract(traced.foot, plane.point);
      return [dot(offset, uAxis), dot(offset, vAxis), traced.arc];
    },
    fromField: ([u, v, s]) => frame.fromEcef(followOrRefuse(addScaled(addScaled(plane.point, uAxis, u), vAxis, v), s)),
    trace(point, from, to, segments) {
      const positions = [followOrRefuse(frame.toEcef(point), from)];
      for (let k = 0; k < segments; k++) positions.push(followOrRefuse(positions[k], (to - from) / segments));
      return positions.map(frame.fromEcef);
    },
  };
}
