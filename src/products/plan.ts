import { formatCount } from '../format.js';
import type { Vector3 } from '../geometry/vector.js';
import { InputError } from '../input-error.js';
import { LIMITS } from '../limits.js';
import { bytesPerValue, sizeOf } from './boxes.js';
import type { Attributes, Box, ComputeOptions, FloatArray, Precision } from './quantity.js';
import type { Summary } from './summary.js';

/** An axis whose coordinates are made on demand, since a scan may have a billion. */
export interface AxisLayout {
  readonly name: string;
  readonly units: string;
  readonly length: number;
  readonly direction?: Vector3;
  valueAt(index: number): number;
}

export interface VariableLayout {
  /** The dataset's name, in snake case. The SDK's records use camel case. */
  readonly name: string;
  readonly units: string;
  /** Words for a plot's label, without the units. */
  readonly label: string;
  readonly precision: Precision;
  readonly axes: readonly AxisLayout[];
}

export interface Region {
  readonly variable: string;
  readonly box: Box;
}

export interface PartResult {
  /** C-order values for each of the part's regions, in their order. */
  readonly data: readonly FloatArray[];
  /** By variable, where the values were summed up as they were made. */
  readonly summaries?: Readonly<Record<string, Summary>>;
  /** What showed only in the values, such as a phase too steep for its grid. */
  readonly warnings?: readonly string[];
  /** Hands the buffers back for the next part. */
  release?(): void;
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
  /** How many parts are worth making at once; default 1. */
  lookahead?(threads: number): number;
  /** A variable's boxes tile it, and all have the shape of the first, except where an edge cuts them short. */
  regionsOf(part: number): readonly Region[];
  computePart(part: number, seed: number, options: ComputeOptions): Promise<PartResult>;
  /** A quicker way to all the variables at once, in their order. */
  computeWhole?(seed: number, options: ComputeOptions): Promise<PartResult>;
}

export const shapeOf = ({ axes }: VariableLayout): number[] => axes.map((axis) => axis.length);

export const valueCount = (variables: readonly VariableLayout[]): number =>
  variables.reduce((sum, variable) => sum + sizeOf(shapeOf(variable)), 0);

export const byteCount = (variables: readonly VariableLayout[]): number =>
  variables.reduce((sum, variable) => sum + sizeOf(shapeOf(variable)) * bytesPerValue(variable.precision), 0);

export function checkSize(variables: readonly VariableLayout[]): void {
  if (valueCount(variables) <= LIMITS.productValues) return;
  throw new InputError(
    `a shape of ${shapeOf(variables[0]).join(' × ')} makes ${formatCount(valueCount(variables))} values; the limit is ` +
      `${formatCount(LIMITS.productValues)}. Use fewer samples, or split the product.`,
  );
}
