import type { Box, Precision } from '../arrays/quantity.js';
import type { BackgroundConfig } from '../medium/background.js';
import type { Population } from '../medium/population.js';
import type { PiecewiseChebyshev, Triple } from '../numerics/piecewise-chebyshev.js';
import type { Vector3 } from '../numerics/vector.js';
import type { Times } from './parameters.js';
import type { RayBundle } from './ray-bundle.js';

/** A vector that is linear in the indices (plane, row, column): center + Σ (index − middle) · step. */
export interface Lattice {
  readonly center: Vector3;
  readonly middle: Triple;
  readonly steps: readonly [Vector3, Vector3, Vector3];
}

export function latticePoint({ center, middle, steps }: Lattice, index: Triple): Vector3 {
  const plane = index[0] - middle[0];
  const row = index[1] - middle[1];
  const column = index[2] - middle[2];
  const at = (k: number): number => center[k] + (plane * steps[0][k] + row * steps[1][k] + column * steps[2][k]);
  return [at(0), at(1), at(2)];
}

/** From indices to (u, v, s): linear for straight field lines, and Chebyshev series for curved ones. */
export type FieldMap =
  { readonly lattice: Lattice; readonly chebyshev?: undefined } | { readonly chebyshev: PiecewiseChebyshev };

export interface JobBackground {
  readonly config: BackgroundConfig;
  readonly heights: PiecewiseChebyshev;
  /** In `scale` mode, one over the background at the origin. */
  readonly weightPerDensity?: number;
  /** For screens: the background's own TEC, with a component for each layer. */
  readonly tec?: PiecewiseChebyshev;
}

/** A screen's planes are its layers: layer k runs from plane k − ½ to plane k + ½. */
export interface JobScreen {
  readonly bundle: RayBundle;
  /** For each frequency, rad m². */
  readonly phasePerTec: readonly number[];
}

/** All that a thread needs to sample a grid. Plain data. Every grid is [time, plane, row, column] here. */
export interface GridJob {
  readonly population: Population;
  /** The precision of the stored values, and that of the arithmetic that makes them. */
  readonly precision: Precision;
  readonly arithmetic: Precision;
  /** Rows and columns of a tile. */
  readonly tile: readonly [number, number];
  /** A block is the least that a thread takes. Its shape depends on the grid alone, so no bit depends on the threads. */
  readonly block: readonly number[];
  /** The rough time that a block takes. */
  readonly blockSeconds: number;
  readonly map: FieldMap;
  readonly times?: Times;
  /** The rates of u, v and s, m/s. */
  readonly drift: Vector3;
  readonly background?: JobBackground;
  readonly screen?: JobScreen;
  /** The rough size of the values. */
  readonly typical: number;
}

/** An array that a job fills: its values, their totals with the background, or phases. */
export interface JobOutput {
  readonly source: 'values' | 'totals';
  /** If present, the array has one more axis after time, and holds the values times each factor. */
  readonly factors?: readonly number[];
}

export function outputsOf({ screen, background }: GridJob): JobOutput[] {
  return [
    { source: 'values' },
    ...(screen?.phasePerTec.length ? [{ source: 'values', factors: screen.phasePerTec } as const] : []),
    ...(background ? [{ source: 'totals' } as const] : []),
  ];
}

/** The box of an output's array that goes with a box of the job: [time, factor, plane, row, column]. */
export function outputBox({ factors }: JobOutput, { start, shape }: Box): Box {
  return { start: start.toSpliced(1, 0, 0), shape: shape.toSpliced(1, 0, factors?.length ?? 1) };
}
