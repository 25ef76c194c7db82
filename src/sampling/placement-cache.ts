import { Placement } from '../medium/placement.js';
import { type Population, populationKey } from '../medium/population.js';

let last: { key: string; population: Population; placement: Placement } | undefined;

/** A periodic cell takes time to draw, so each thread keeps its last placement. */
export function placementFor(population: Population, seed: number): Placement {
  if (last?.population === population && last.placement.seed === seed) return last.placement;
  const key = populationKey(population, seed);
  last = { key, population, placement: last?.key === key ? last.placement : new Placement(population, seed) };
  return last.placement;
}
