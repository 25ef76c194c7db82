import { formatLength } from '../base/format.js';
import { ConfigError, InputError } from '../base/input-error.js';
import type { Vector3 } from '../numerics/vector.js';
import { type Place, placeToEcef, topocentricFrame } from './earth.js';
import { equatorSurface } from './equator-surface.js';
import type { CurvedFieldConfig, FieldGeometry } from './field.js';
import { apexPlane, fieldAxesAt, planeThrough, type ReferenceSurface } from './reference-plane.js';
import { fieldAngles, fieldRotation, rotate } from './rotation.js';
import { type DirectionField, harmonicField } from './spherical-harmonics.js';
import { follow } from './tracing.js';

const formatPoint = (point: readonly number[]): string => `(${point.map(formatLength).join(', ')})`;

/** The message for a line that misses the reference surface, for each kind of surface. */
const MISSES = {
  origin: 'does not reach the reference plane. Keep nearer to the origin, or try field.referencePlane: equator.',
  apex: 'does not reach the reference plane. Keep nearer to the origin, or try field.referencePlane: origin.',
  equator: 'has no apex within 30 Earth radii. This near a magnetic pole, use field.referencePlane: origin.',
};

function referenceSurface(field: DirectionField, config: CurvedFieldConfig, site: Place): ReferenceSurface {
  if (config.referencePlane === 'origin') return planeThrough(field, site);
  const surface =
    config.referencePlane === 'apex'
      ? apexPlane(field, site)
      : equatorSurface(field, config.coefficients, placeToEcef(site), fieldAxesAt(field, site));
  if (surface) return surface;
  throw new ConfigError(
    ['field', 'referencePlane'],
    'the field line through the origin has no apex within 30 Earth radii. This near a magnetic pole, use "origin".',
  );
}

/** The lines of a geomagnetic model, or of its degree-1 part, in the Cartesian frame of a site. */
export function curvedField(config: CurvedFieldConfig, site: Place): FieldGeometry {
  const { kind, coefficients, referencePlane } = config;
  const field = harmonicField(coefficients, kind === 'dipole' ? 1 : undefined);
  const frame = topocentricFrame(site);
  const directionAt = (point: Vector3): Vector3 => rotate(frame.axes, field(frame.toEcef(point)));
  const { theta, phi } = fieldAngles(directionAt([0, 0, 0]));
  const surface = referenceSurface(field, config, site);

  function followOrRefuse(position: Vector3, distance: number): Vector3 {
    const end = follow(field, position, distance);
    if (end) return end;
    throw new InputError(
      `the field line through ${formatPoint(frame.fromEcef(position))} enters the Earth's core or passes 30 Earth ` +
        `radii within ${formatLength(distance)}. Follow it for a shorter distance.`,
    );
  }

  return {
    kind,
    theta,
    phi,
    rotation: fieldRotation(theta, phi),
    ...(surface.equator && { equator: surface.equator }),
    directionAt,
    toField(point) {
      const coordinates = surface.locate(frame.toEcef(point));
      if (coordinates) return coordinates;
      throw new InputError(`the field line through (x, y, z) = ${formatPoint(point)} ${MISSES[referencePlane]}`);
    },
    fromField([u, v, s]) {
      const foot = surface.positionOf(u, v);
      if (foot) return frame.fromEcef(followOrRefuse(foot, s));
      throw new InputError(
        `the field line at (u, v) = ${formatPoint([u, v])} has its apex deep inside the Earth, or past 30 Earth radii. ` +
          'Keep u nearer to 0.',
      );
    },
    trace(point, from, to, segments) {
      const positions = [followOrRefuse(frame.toEcef(point), from)];
      for (let k = 0; k < segments; k++) positions.push(followOrRefuse(positions[k], (to - from) / segments));
      return positions.map(frame.fromEcef);
    },
  };
}
