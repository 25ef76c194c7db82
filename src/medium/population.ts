import type { PlacedEnvelope } from './envelopes/parameters.js';
import type { Level } from './levels.js';
import type { StructureConfig } from './parameters.js';

/** Together with a seed, this fixes every striation. It is plain data, so that it can go to a worker. */
export interface Population extends Pick<StructureConfig, 'cell' | 'tiling' | 'sign' | 'length' | 'sheets'> {
  /** Largest first. */
  readonly levels: readonly Level[];
  /** Multiplies each striation by w at its centre. */
  readonly envelope?: PlacedEnvelope;
}

export const MEAN_SIGN = { positive: 1, negative: -1, random: 0 } as const;

export function populationOf({ levels, cell, tiling, sign, length, sheets, envelope }: Population): Population {
  return { levels, cell, tiling, sign, length, sheets, envelope };
}

/** A key that is equal for populations and seeds that give the same striations. */
export const populationKey = (population: Population, seed: number): string =>
  JSON.stringify([seed, { ...populationOf(population), envelope: population.envelope?.key }]);

export const smallestScale = ({ levels }: Pick<Population, 'levels'>): number => levels[levels.length - 1].scale;
