import type { StructureConfig } from './parameters.js';

/** One size of striation. */
export interface Level {
  /** The full width σ, m. */
  readonly scale: number;
  /** Striations per cell. */
  readonly count: number;
  /** m-2 */
  readonly numberDensity: number;
  /** The unsigned peak F, m-3. */
  readonly amplitude: number;
}

/** Successive bifurcation (15): half the width and twice the number at each level. Amplitudes are 1 for now. */
export function bifurcate({ largestScale, levels, count, cell }: StructureConfig): Level[] {
  return Array.from({ length: levels }, (_, j) => ({
    scale: largestScale / 2 ** j,
    count: count * 2 ** j,
    numberDensity: (count * 2 ** j) / (cell[0] * cell[1]),
    amplitude: 1,
  }));
}

export const sumOverLevels = (levels: readonly Level[], term: (level: Level) => number): number =>
  levels.reduce((sum, level) => sum + term(level), 0);
