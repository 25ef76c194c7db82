// What the steps that integrate a box of rays share.
import type { Precision } from '../../arrays/quantity.js';
import type { Placement } from '../../medium/placement.js';
import type { Vector3 } from '../../numerics/vector.js';
import type { Kernel } from '../kernel.js';
import type { RayBundle } from '../ray-bundle.js';
import type { WeightTable } from './weight-table.js';

/** A rectangle of a bundle's rays, between two positions along them. */
export interface RayBox {
  readonly row: number;
  readonly column: number;
  readonly rows: number;
  readonly columns: number;
  readonly from: number;
  readonly to: number;
}

export interface RayContext {
  readonly kernel: Kernel;
  readonly placement: Placement;
  readonly bundle: RayBundle;
  /** How far the striations have drifted, in u, v and s, m. */
  readonly shift: Vector3;
  /** The precision that the result is wanted in. */
  readonly precision: Precision;
  /** With a scaling background. */
  readonly weights?: WeightTable;
  /** A TEC that the layer is known to reach on some ray, m-2. */
  readonly knownPeak: number;
}

/** Parallel rays in parallel field lines, with no scaling background, are held to 1e-5 of the peak and not 1e-3. */
export const isExact = ({ isLinear, scaling }: RayBundle): boolean => isLinear === true && !scaling;
