import type { Vector3 } from '../numerics/vector.js';
import type { GaussCoefficients } from './spherical-harmonics.js';

/** Straight field lines. The angles θB and φB of equation (22) are in degrees. */
export interface ParallelFieldConfig {
  readonly kind: 'parallel';
  readonly theta: number;
  readonly phi: number;
}

export interface CurvedFieldConfig {
  readonly kind: 'dipole' | 'geomagnetic';
  readonly coefficients: GaussCoefficients;
  readonly referencePlane: 'origin' | 'apex' | 'equator';
}

export type FieldConfig = ParallelFieldConfig | CurvedFieldConfig;

/** How a field line's apex moves with u and v, where the reference surface is the magnetic equator. */
export interface EquatorAxes {
  /** The height of the apex of the origin's line, m. */
  readonly apexHeight: number;
  /** The unit vector in (u, v) that leads east at a constant apex height. */
  readonly eastward: readonly [number, number];
  /** The unit vector in (u, v) that leads up at a constant apex longitude. */
  readonly upward: readonly [number, number];
  /** How far the apex rises for each metre along `upward`. */
  readonly rise: number;
}

/** The map between space and field coordinates (u, v, s), in metres. */
export interface FieldGeometry {
  readonly kind: 'parallel' | 'dipole' | 'geomagnetic';
  /** θB and φB at the origin, in degrees. */
  readonly theta: number;
  readonly phi: number;
  /** The rows û, v̂, ŝ of the rotation C at the origin. ŝ points along B. */
  readonly rotation: readonly [Vector3, Vector3, Vector3];
  /** Only with `referencePlane: equator`. */
  readonly equator?: EquatorAxes;
  /**
   * (u, v, s) of a topocentric point: where its field line pierces the reference surface, and the arc length from
   * there along B.
   *
   * @example
   * const [u, v, s] = model.field.toField([-50e3, 10e3, 0]); // 50 km up and 10 km east of the origin
   */
  toField(point: Vector3): Vector3;
  /** The inverse of `toField`. */
  fromField(coordinates: Vector3): Vector3;
  /** The unit vector along B at a topocentric point. */
  directionAt(point: Vector3): Vector3;
  /** `segments + 1` points of the field line through `point`, evenly spaced from arc length `from` to `to`. */
  trace(point: Vector3, from: number, to: number, segments: number): Vector3[];
}
