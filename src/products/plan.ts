import type { VariableLayout } from '../arrays/layout.js';
import type { Attributes, Box, FloatArray } from '../arrays/quantity.js';
import type { Summary } from '../arrays/summary.js';
import type { ComputeOptions } from '../parallel/pool.js';

export interface Region {
  readonly variable: string;
  readonly box: Box;
}

export interface PartResult {
  /** C-order values for each of the part's regions, in their order. */
  readonly data: readonly FloatArray[];
  /** The statistics of each variable, if they were gathered while its values were made. */
  readonly summaries?: Readonly<Record<string, Summary>>;
  /** Warnings that only the values could reveal, such as a phase too steep for its grid. */
  readonly warnings?: readonly string[];
  /** Hands the buffers back for the next part. */
  release?(): void;
}

/** What one seed of a product is expected to take, to within a factor of a few. */
export interface Cost {
  /** The time on one core of a recent processor. */
  readonly seconds: number;
  /** The peak memory while the product is streamed to a file, beyond what the program itself takes. */
  readonly bytes: number;
}

/**
 * A product before it is made: its layout, and parts that can be made alone and in any order.
 * Streaming, shards, resuming and ensembles all rest on this. A plan does not depend on the seed.
 */
export interface ProductPlan {
  readonly kind: string;
  readonly attributes: Attributes;
  /** The variable to plot and to export by default. */
  readonly signal: string;
  readonly variables: readonly VariableLayout[];
  readonly warnings: readonly string[];
  readonly partCount: number;
  cost?(): Cost;
  /** True if the part is much cheaper when the same process has just made the part before it. */
  continuesPrevious?(part: number): boolean;
  /** How many parts are worth making at once; default 1. */
  lookahead?(threads: number): number;
  /**
   * A variable's boxes tile it, and all have the shape of the first, except where an edge cuts them short.
   * A sparse variable may leave some out.
   */
  regionsOf(part: number): readonly Region[];
  computePart(part: number, seed: number, options: ComputeOptions): Promise<PartResult>;
  /** A quicker way to all the variables at once, in their order. It may fill the arrays that the caller has `given`. */
  computeWhole?(
    seed: number,
    options: ComputeOptions,
    given?: readonly (FloatArray | undefined)[],
  ): Promise<PartResult>;
}
