// What a page shows of a config or an output. It is plain data, made in Node or in a worker.
import type { Vector3 } from '../../src/numerics/vector.js';
import type { EarthLayout } from '../earth-layout.js';
import type { Bounds } from '../frame.js';
import type { Raster } from '../raster.js';
import type { TubeLayout } from '../tube-layout.js';
import type { SkyPreview } from './sky-types.js';

/** A box, with the striations and the direction of B in it. */
export interface SceneBox {
  readonly bounds: Bounds;
  readonly fieldDirection: Vector3;
  readonly tubes?: TubeLayout;
}

/** A product at one time and one frequency. */
export interface Frame {
  readonly raster: Raster;
  /** For a propagation. */
  readonly s4?: number;
}

/** A product on a straight grid, or a catalog. */
export interface GridPreview {
  readonly name: string;
  readonly kind: string;
  /** The times (s) and frequencies (Hz) that can be chosen. Each list is empty if the product has no such axis. */
  readonly times: readonly number[];
  readonly frequencies: readonly number[];
  /** By time, and then by frequency. A catalog has none. */
  readonly frames: readonly (readonly Frame[])[];
  /** By time. */
  readonly boxes: readonly SceneBox[];
  /** For a screen or a propagation: the direction in which the wave travels. */
  readonly ray?: Vector3;
  /** Sentences on what is shown and what is left out. */
  readonly notes: readonly string[];
}

export type ProductPreview = GridPreview | SkyPreview;

export interface PreviewData {
  readonly title: string;
  readonly fileName: string;
  readonly summary: string;
  readonly products: readonly ProductPreview[];
  readonly earth?: EarthLayout;
  readonly warnings: readonly string[];
}

/** The number of samples for all of a file's products together. As text in a page they take 5.6 MB. */
export const DEFAULT_SAMPLE_BUDGET = 2 ** 20;
