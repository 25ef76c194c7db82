// Where and when a medium is sampled. Lengths are in metres, times in seconds, and directions are unit vectors.
import type { Precision } from '../arrays/quantity.js';
import type { Vector3 } from '../numerics/vector.js';

export interface Times {
  readonly start: number;
  readonly step: number;
  readonly count: number;
}

/** Sample i on an axis lies at center + (i − floor(n/2)) · spacing · axis. */
export interface Grid {
  readonly center: Vector3;
  readonly axes: readonly Vector3[];
  readonly shape: readonly number[];
  readonly spacing: readonly number[];
}

interface SampledGrid extends Grid {
  readonly precision: Precision;
  readonly times?: Times;
  /** `omit` leaves out the striations that are under two samples wide. */
  readonly unresolved?: 'keep' | 'omit';
}

export interface DensityConfig extends SampledGrid {
  readonly kind: 'scan' | 'slice' | 'volume';
}

export interface ScreenConfig extends SampledGrid {
  readonly kind: 'screen';
  readonly direction: Vector3;
  readonly length: number;
  readonly layers: number;
  /** May be empty: the screen then holds TEC alone. */
  readonly frequencies: readonly number[];
  /** From the screen's centre to the receiver, for the Fresnel scale. */
  readonly distance?: number;
}

export interface CatalogConfig {
  readonly kind: 'catalog';
  readonly u: readonly [number, number];
  readonly v: readonly [number, number];
}
