import type { Attributes, Axis, Box, Precision, Quantity } from '../../src/arrays/quantity.js';
import type { Config } from '../../src/config/types.js';

export interface ReadOptions {
  /** Default true. False skips the checksums, so that a file that was edited on purpose can be read. */
  readonly verify?: boolean;
}

/** In the variable's units. NaN values are left out. */
export interface Statistics {
  readonly mean: number;
  readonly std: number;
  readonly minimum: number;
  readonly maximum: number;
}

/** A dataset that is read on demand. */
export interface StoredVariable {
  readonly name: string;
  readonly units: string;
  readonly precision: Precision;
  readonly shape: readonly number[];
  readonly axes: readonly Axis[];
  /** The statistics of the whole dataset. */
  readonly statistics: Statistics;
  /** The whole dataset, or a box of it. With `step`, every step-th sample of the box on each axis. */
  read(box?: Box, step?: readonly number[]): Quantity;
}

export interface StoredProduct {
  readonly name: string;
  readonly kind: string;
  readonly attributes: Attributes;
  /** The name of the main variable. */
  readonly signal: string;
  readonly variables: Readonly<Record<string, StoredVariable>>;
  /** For an ensemble: by variable, the statistics of each seed. */
  readonly statisticsBySeed?: Readonly<Record<string, readonly Statistics[]>>;
}

/** An open HDF5 file of ours. Close it when done. */
export interface Output {
  readonly formatVersion: number;
  readonly software: string;
  readonly config: Config;
  /** What the run warned of. */
  readonly warnings: readonly string[];
  /** One entry for each level, largest first. */
  readonly structure: {
    readonly scale: Float64Array;
    readonly amplitude: Float64Array;
    readonly numberDensity: Float64Array;
  };
  readonly products: Readonly<Record<string, StoredProduct>>;
  close(): void;
}
