import { sizeOf } from '../arrays/boxes.js';
import { phasePerTec } from '../base/constants.js';
import { driftInField } from '../medium/drift.js';
import type { Medium } from '../medium/medium.js';
import { populationOf } from '../medium/population.js';
import { contract } from '../medium/sheets.js';
import type { Triple } from '../numerics/piecewise-chebyshev.js';
import { lasting } from '../parallel/lasting.js';
import { arithmeticFor } from './arithmetic.js';
import { backgroundFor } from './background-map.js';
import { fieldMapFor } from './field-map.js';
import type { GriddedConfig, Sampling } from './grid.js';
import { blockSeconds } from './grid-cost.js';
import type { GridJob } from './job.js';
import { blockFor, tileFor } from './partition.js';
import { widenBlock } from './screen-block.js';
import { screenBundle } from './screen-bundle.js';

/** Does the geometry of a product once, so that threads have only to add striations. */
export function gridJob(medium: Medium, product: GriddedConfig, sampling: Sampling): GridJob {
  const { structure } = medium;
  const isScreen = product.kind === 'screen';
  const tile = tileFor(sampling.shape);
  const grain: Triple = [isScreen ? 0 : 1, ...tile];
  const screen = isScreen
    ? { bundle: screenBundle(medium, product, sampling), phasePerTec: product.frequencies.map(phasePerTec) }
    : undefined;
  const map =
    screen && !screen.bundle.isLinear ? { chebyshev: screen.bundle.map } : fieldMapFor(medium, sampling, grain);
  const background = backgroundFor(medium, product, sampling, grain);
  const [usual, seconds] = [blockFor(isScreen, sampling.shape), blockSeconds(medium, product, sampling)];
  const block =
    screen && product.precision === 'float32'
      ? widenBlock(screen.bundle, usual, seconds, screen.phasePerTec.length + (background ? 2 : 1))
      : usual;
  return lasting({
    population: populationOf(structure),
    precision: product.precision,
    arithmetic: arithmeticFor(structure.levels, product, sampling, map),
    tile,
    block,
    blockSeconds: (seconds * sizeOf(block)) / sizeOf(usual),
    map,
    times: product.times,
    drift: contract(medium.config.structure.sheets, driftInField(medium)),
    background,
    screen,
    typical:
      Math.max(...structure.levels.map((level) => level.amplitude)) * (isScreen ? product.length / product.layers : 1),
  });
}
