// Makes the parts of the picture for the newest settings: coarse first, and then sharp.
import type { ConfigInput } from '../../src/config/config.js';
import type { ProductInput } from '../../src/config/products.js';
import { createModel, type Model } from '../../src/create-model.js';
import { platform } from '../../src/engine/threads.js';
import { InputError } from '../../src/input-error.js';
import { compute } from '../../src/products/compute.js';
import type { ComputeOptions } from '../../src/products/quantity.js';
import { layOutEarth } from '../earth-layout.js';
import { summaryOf } from '../exhibits/describe.js';
import { type Raster, rasterOf } from '../raster.js';
import { layOutTubes } from '../tube-layout.js';
import type { Calls, Parts, Subject, Update } from './messages.js';
import { boundsFor, screenProduct, sliceProduct, volumeProduct } from './probes.js';
import { spectraOf } from './spectra.js';

const COARSE_SIDE = 128;
const VOLUME_SIDES = { coarse: 40, sharp: 112 };
/** While a slider moves, a coarse picture gets this long to finish before a newer one takes over, ms. */
const PATIENCE = 250;

interface Step {
  readonly part: keyof Parts;
  /** Everything that the part depends on. */
  readonly inputs: unknown;
  coarse?(): unknown;
  sharp?(): unknown;
}

function stepsFor(model: Model, { probes }: Subject, options: ComputeOptions): Step[] {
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
  const setting = (): Parts['setting'] => ({
    bounds,
    fieldDirection: rotation[2],
    tubes: layOutTubes(model, bounds, probes.time),
  });
  async function ground(): Promise<Parts['ground']> {
    const result = await compute(model, { kind: 'propagation', screen }, options);
    return { raster: rasterOf(result), s4: result.s4.values.data[0], warnings: result.warnings };
  }
  return [
    {
      part: 'facts',
      inputs: basis,
      coarse: () => ({ summary: summaryOf(model), warnings, theta, phi, rotation, site }),
    },
    slice,
    { part: 'setting', inputs: [basis, bounds, probes.time], coarse: setting },
    ...(probes.mode === 'volume' ? [volume] : []),
    {
      part: 'screen',
      inputs: [basis, screen],
      coarse: () => raster(screenProduct(probes, COARSE_SIDE)),
      sharp: () => raster(screen),
    },
    {
      part: 'earth',
      inputs: [site, field.kind !== 'parallel' && config.field],
      sharp: () => site && layOutEarth(model),
    },
    { part: 'ground', inputs: [basis, screen], sharp: ground },
    { part: 'spectra', inputs: [config.structure, config.seed], sharp: () => spectraOf(model, options) },
  ];
}

/** The function that it returns sends only the parts that differ from what it sent before. */
export function pictureMaker(send: (update: Update) => void): Calls['show'] {
  const finished = new Map<keyof Parts, string>();
  let known: { text: string; model: Model } | undefined;
  let running: { hurry(): void; ended: Promise<unknown> } | undefined;
  let newest = 0;

  async function perform(step: Step, make: () => unknown, signal: AbortSignal): Promise<void> {
    const { part, inputs } = step;
    const update: { value?: unknown; problem?: string } = {};
    signal.throwIfAborted();
    try {
      update.value = await make();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      update.problem = error.message.replace(/^product[.\w]*: /, '');
    }
    finished.set(part, make === (step.sharp ?? step.coarse) ? JSON.stringify(inputs) : 'coarse');
    send({ part, ...update } as Update);
  }

  async function draw(
    subject: Subject,
    coarseFirst: boolean,
    signal: AbortSignal,
    onCoarse: () => void,
  ): Promise<void> {
    const text = JSON.stringify(subject.config);
    if (known?.text !== text) known = { text, model: createModel({ ...subject.config, products: {} } as ConfigInput) };
    const steps = stepsFor(known.model, subject, { signal }).filter(
      ({ part, inputs }) => finished.get(part) !== JSON.stringify(inputs),
    );
    send({ part: 'stale', value: steps.map(({ part }) => part) });
    // The slice is what the eye is on, so it gets sharp before the screens are even planned.
    const isFirst = ({ part }: Step): boolean => ['facts', 'slice', 'setting'].includes(part);
    const [first, later] = [steps.filter(isFirst), steps.filter((step) => !isFirst(step))];
    for (const group of [first, later]) {
      for (const step of group)
        if (step.coarse && (coarseFirst || !step.sharp)) await perform(step, step.coarse, signal);
      if (group === later) onCoarse();
      for (const step of group) if (step.sharp) await perform(step, step.sharp, signal);
    }
  }

  return async (subject, coarseFirst) => {
    const turn = ++newest;
    running?.hurry();
    await running?.ended;
    // Calls that queued up behind a long step get in now, and only the last of them goes on.
    await (await platform()).breathe();
    if (turn !== newest) return false;
    const [controller, started] = [new AbortController(), performance.now()];
    let endCoarse = (): void => {};
    const coarse = new Promise<void>((resolve) => (endCoarse = resolve));
    const hurry = (): void => {
      setTimeout(endCoarse, started + PATIENCE - performance.now());
      void coarse.then(() => controller.abort());
    };
    const drawing = draw(subject, coarseFirst, controller.signal, endCoarse);
    running = { hurry, ended: drawing.catch(() => {}) };
    return drawing.then(
      () => true,
      (error: unknown) => (controller.signal.aborted ? false : Promise.reject(error)),
    );
  };
}
