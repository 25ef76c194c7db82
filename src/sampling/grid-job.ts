import { phasePerTec } from '../base/constants.js';
import { driftInField } from '../medium/drift.js';
import type { Medium } from '../medium/medium.js';
import { populationOf } from '../medium/population.js';
import { contract } from '../medium/sheets.js';
import type { Triple } from '../numerics/piecewise-chebyshev.js';
import { arithmeticFor } from './arithmetic.js';
import { backgroundFor } from './background-map.js';
import { fieldMapFor } from './field-map.js';
import type { GriddedConfig, Sampling } from './grid.js';
import type { GridJob } from './job.js';
import { blockFor, tileFor } from './partition.js';
import { segmentsFor } from './ray-segments.js';

/** Does the geometry of a product once, so that threads have only to add striations. */
export function gridJob(medium: Medium, product: GriddedConfig, sampling: Sampling): GridJob {
  const { structure } = medium;
  const isScreen = product.kind === 'screen';
  const tile = tileFor(isScreen, sampling.shape);
  const grain: Triple = [isScreen ? 0 : 1, ...tile];
  const map = fieldMapFor(medium, sampling, grain);
  const background = backgroundFor(medium, product, sampling, grain);
  const screen = isScreen
    ? {
        layerLength: product.length / product.layers,
        phasePerTec: product.frequencies.map(phasePerTec),
        segments: segmentsFor(structure, sampling, map, background),
      }
    : undefined;
  return {
    population: populationOf(structure),
    precision: product.precision,
    arithmetic: arithmeticFor(structure.levels, product, sampling, map),
    tile,
    block: blockFor(isScreen, sampling.shape),
    map,
    times: product.times,
    drift: contract(medium.config.structure.sheets, driftInField(medium)),
    background,
    screen,
    typical: Math.max(...structure.levels.map((level) => level.amplitude)) * (screen?.layerLength ?? 1),
  };
}
