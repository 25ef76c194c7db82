import type { Level } from './levels.js';
import type { StructureConfig } from './parameters.js';

/** What, with a seed, fixes every striation. Plain data, so that it can go to a worker. */
export interface Population extends Pick<StructureConfig, 'cell' | 'tiling' | 'sign' | 'length'> {
  /** Largest first. */
  readonly levels: readonly Level[];
}

export const MEAN_SIGN = { positive: 1, negative: -1, random: 0 } as const;

export function populationOf({ levels, cell, tiling, sign, length }: Population): Population {
  return { levels, cell, tiling, sign, length };
}

export const smallestScale = ({ levels }: Pick<Population, 'levels'>): number => levels[levels.length - 1].scale;
