// How each part of the viewer's picture is made, and what it depends on.
import type { ProductInput } from '../../../src/config/products.js';
import type { Model } from '../../../src/model/model.js';
import type { ComputeOptions } from '../../../src/parallel/pool.js';
import { compute } from '../../../src/run/compute.js';
import { layOutEarth } from '../../earth-layout.js';
import { summaryOf } from '../../preview-data/describe.js';
import { type Raster, rasterOf } from '../../raster.js';
import { layOutTubes } from '../../tube-layout.js';
import { DEFAULT_SITE } from '../examples.js';
import type { Parts, Subject } from './messages.js';
import { boundsFor, screenProduct, sliceProduct, volumeProduct } from './probes.js';
import { theoryOf } from './restating.js';
import { skySteps } from './sky-steps.js';
import { spectraOf } from './spectra.js';

const COARSE_SIDE = 128;
const VOLUME_SIDES = { coarse: 40, sharp: 112 };

export interface Step {
  readonly part: keyof Parts;
  /** Everything that the part depends on. */
  readonly inputs: unknown;
  coarse?(): unknown;
  sharp?(): unknown;
}

export function stepsFor(model: Model, subject: Subject, options: ComputeOptions): Step[] {
  const { probes } = subject;
  const { config, field, site, warnings } = model;
  const { theta, phi, rotation } = field;
  const basis = { ...config, products: undefined, title: undefined, drift: probes.time !== 0 && config.drift };
  const raster = async (product: ProductInput): Promise<Raster> => rasterOf(await compute(model, product, options));
  const [bounds, screen] = [boundsFor(probes), screenProduct(probes)];
  const slice: Step = {
    part: 'slice',
    inputs: [basis, sliceProduct(probes, rotation)],
    coarse: () => raster(sliceProduct(probes, rotation, COARSE_SIDE)),
    sharp: () => raster(sliceProduct(probes, rotation)),
  };
  const volume: Step = {
    part: 'volume',
    inputs: [basis, volumeProduct(probes, 1)],
    coarse: () => raster(volumeProduct(probes, VOLUME_SIDES.coarse)),
    sharp: () => raster(volumeProduct(probes, VOLUME_SIDES.sharp)),
  };
  const box = (): Parts['box'] => ({
    bounds,
    fieldDirection: rotation[2],
    tubes: layOutTubes(model, bounds, probes.time),
  });
  async function ground(): Promise<Parts['ground']> {
    const result = await compute(model, { kind: 'propagation', screen }, options);
    return { raster: rasterOf(result), s4: result.s4.values.data[0], warnings: result.warnings };
  }
  const info: Step = {
    part: 'info',
    inputs: basis,
    coarse: () => ({ summary: summaryOf(model), warnings, theta, phi, rotation, site }),
  };
  const earth: Step = {
    part: 'earth',
    inputs: [site, field.kind !== 'parallel' && config.field],
    // The Earth view of a config without a site shows the default one. The config itself stays as it is.
    sharp: () => layOutEarth({ ...model, site: site ?? DEFAULT_SITE }),
  };
  const expectedS4: Step = {
    part: 'expectedS4',
    inputs: [basis, screenProduct({ ...probes, time: 0, size: 1 })],
    sharp: () => theoryOf(model, probes)?.s4(1) ?? 0,
  };
  if (probes.mode === 'sky')
    return [info, { ...earth, coarse: earth.sharp }, ...skySteps(model, subject, options), expectedS4];
  return [
    info,
    slice,
    { part: 'box', inputs: [basis, bounds, probes.time], coarse: box },
    ...(probes.mode === 'volume' ? [volume] : []),
    earth,
    expectedS4,
    { part: 'spectra', inputs: [config.structure, config.seed], sharp: () => spectraOf(model, options) },
    // Long rays through a curved field can take seconds, so these come last.
    {
      part: 'screen',
      inputs: [basis, screen],
      coarse: () => raster(screenProduct(probes, COARSE_SIDE)),
      sharp: () => raster(screen),
    },
    { part: 'ground', inputs: [basis, screen], sharp: ground },
  ];
}
