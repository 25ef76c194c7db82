// What a page shows of a config or an output: plain data, made in Node or in a worker.
import type { Vector3 } from '../../src/numerics/vector.js';
import type { EarthLayout } from '../earth-layout.js';
import type { Bounds } from '../frame.js';
import type { Raster } from '../raster.js';
import type { TubeLayout } from '../tube-layout.js';

/** A box, with the striations and the direction of B in it. */
export interface Setting {
  readonly bounds: Bounds;
  readonly fieldDirection: Vector3;
  readonly tubes?: TubeLayout;
}

/** One product. */
export interface Exhibit extends Setting {
  readonly name: string;
  readonly kind: string;
  readonly raster?: Raster;
  /** Of propagation, for a screen. */
  readonly ray?: Vector3;
  /** Sentences on what is shown and what is left out. */
  readonly notes: readonly string[];
}

export interface Gallery {
  readonly title: string;
  readonly fileName: string;
  readonly summary: string;
  readonly exhibits: readonly Exhibit[];
  readonly earth?: EarthLayout;
  readonly warnings: readonly string[];
}

/** For all of a file's products together. As text in a page they take 5.6 MB. */
export const DEFAULT_SAMPLE_BUDGET = 2 ** 20;
