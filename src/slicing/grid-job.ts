import { phasePerTec } from '../constants.js';
import type { Model } from '../create-model.js';
import type { GridJob } from '../engine/job.js';
import { populationOf } from '../model/population.js';
import type { Triple } from '../numerics/atlas.js';
import { arithmeticFor } from './arithmetic.js';
import { backgroundFor } from './background-map.js';
import { driftInField, fieldMapFor } from './field-map.js';
import type { GriddedConfig, Sampling } from './grid.js';
import { blockFor, tileFor } from './partition.js';
import { segmentsFor } from './ray-segments.js';

/** Does the geometry of a product once, so that threads have only to add striations. */
export function gridJob(model: Model, product: GriddedConfig, sampling: Sampling): GridJob {
  const { structure } = model;
  const isScreen = product.kind === 'screen';
  const tile = tileFor(isScreen, sampling.shape);
  const grain: Triple = [isScreen ? 0 : 1, ...tile];
  const map = fieldMapFor(model, sampling, grain);
  const background = backgroundFor(model, product, sampling, grain);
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
    drift: driftInField(model),
    background,
    screen,
    typical: Math.max(...structure.levels.map((level) => level.amplitude)) * (screen?.layerLength ?? 1),
  };
}
