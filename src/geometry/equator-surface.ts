// The magnetic equator as the reference surface. A line is labelled by the height and the centred-dipole longitude of
// its apex (Richmond 1995, doi:10.5636/jgg.47.191), and (u, v) is a linear function of those two labels.
import { addScaled, cross, dot, normalized, scaled, type Vector3 } from '../numerics/vector.js';
import { findApex } from './apex.js';
import { ecefToPlace, EQUATORIAL_RADIUS, upwardAt } from './earth.js';
import type { ReferenceSurface } from './reference-plane.js';
import type { Rotation } from './rotation.js';
import type { DirectionField, GaussCoefficients } from './spherical-harmonics.js';
import { isInModel } from './tracing.js';

/** The step of the differences that match (u, v) to the parallel model at the origin, m. */
const DIFFERENCE_STEP = 2000;

/** The apex that has a height, in the half-plane that holds the dipole's axis and the unit vector `outward`. */
function apexAt(field: DirectionField, north: Vector3, outward: Vector3, height: number): Vector3 | undefined {
  let [radius, latitude] = [EQUATORIAL_RADIUS + height, 0];
  for (let pass = 0; pass < 100 && radius > 0; pass++) {
    const position = addScaled(scaled(outward, radius * Math.cos(latitude)), north, radius * Math.sin(latitude));
    if (!isInModel(position)) return undefined;
    // Near the equator a dipole's line dips by twice the latitude.
    const [turn, lift] = [dot(field(position), upwardAt(position)) / 2, height - ecefToPlace(position).height];
    if (Math.abs(turn) < 1e-14 && Math.abs(lift) < 1e-14 * radius) return position;
    [radius, latitude] = [radius + lift, latitude + 0.9 * turn];
  }
  return undefined;
}

/** `axes` are û, v̂ and ŝ at the origin; both are in ECEF. Undefined if the origin's line has no apex. */
export function equatorSurface(
  field: DirectionField,
  { g, h }: GaussCoefficients,
  origin: Vector3,
  axes: Rotation,
): ReferenceSurface | undefined {
  const first = findApex(field, origin);
  if (!first) return undefined;
  const apexHeight = ecefToPlace(first.apex).height;
  // Longitude is counted from the origin's apex, so that it wraps only on the far side of the Earth.
  const north = normalized([-g[2], -h[2], -g[1]]);
  const east = normalized(cross(north, first.apex));
  const outward = cross(east, north);
  const labelsOf = (apex: Vector3): [number, number] => [
    ecefToPlace(apex).height - apexHeight,
    Math.atan2(dot(apex, east), dot(apex, outward)),
  ];

  const slopesAlong = (axis: Vector3): number[] => {
    const [far, near, back, farBack] = [2, 1, -1, -2].map((steps) => {
      const found = findApex(field, addScaled(origin, axis, steps * DIFFERENCE_STEP));
      return found ? labelsOf(found.apex) : [NaN, NaN];
    });
    return [0, 1].map((k) => (8 * (near[k] - back[k]) - (far[k] - farBack[k])) / (12 * DIFFERENCE_STEP));
  };
  const [[heightU, longitudeU], [heightV, longitudeV]] = [slopesAlong(axes[0]), slopesAlong(axes[1])];
  const determinant = heightU * longitudeV - heightV * longitudeU;
  if (!Number.isFinite(1 / determinant)) return undefined;
  const perHeight = [longitudeV / determinant, -longitudeU / determinant];
  const perLongitude = [-heightV / determinant, heightU / determinant];
  const [rise, radius] = [1 / Math.hypot(...perHeight), Math.hypot(...perLongitude)];

  return {
    equator: {
      apexHeight,
      rise,
      upward: [perHeight[0] * rise, perHeight[1] * rise],
      eastward: [perLongitude[0] / radius, perLongitude[1] / radius],
    },
    locate(position) {
      const found = findApex(field, position);
      if (!found) return undefined;
      const [height, longitude] = labelsOf(found.apex);
      const along = (k: number): number => perHeight[k] * height + perLongitude[k] * longitude;
      return [along(0), along(1), found.arc];
    },
    positionOf(u, v) {
      const longitude = longitudeU * u + longitudeV * v;
      const direction = addScaled(scaled(outward, Math.cos(longitude)), east, Math.sin(longitude));
      return apexAt(field, north, direction, apexHeight + heightU * u + heightV * v);
    },
  };
}
