// The parts of the viewer's Sky view: the tracks and field lines, which are made once, and the frame at one time.
import { InputError } from '../../../src/base/input-error.js';
import type { Model } from '../../../src/model/model.js';
import { productOf } from '../../../src/model/resolve-product.js';
import type { ObservationConfig } from '../../../src/observation/parameters.js';
import type { ComputeOptions } from '../../../src/parallel/pool.js';
import { computedFrame } from '../../preview-data/link-records.js';
import { type SkyGeometry, skyGeometry } from '../../preview-data/sky-geometry.js';
import { emptyFrame, ENVELOPE_DURATION, minutesOf, skyOutline } from '../../preview-data/sky-preview.js';
import type { Subject } from './messages.js';
import type { Step } from './steps.js';

const MAX_TIMES = 1440;
const MAX_RATE = 50;
const NO_SKY =
  'The Sky view needs a site with an envelope, or receivers and sources. The example “Plasma bubbles over Brazil” has both.';

/** The config's first observation, or else an hour from the site's date, at the viewer's frequency. */
function observationOf(model: Model, { config, probes }: Subject): ObservationConfig {
  const stated = Object.values(config.products).find((product) => product.kind === 'observation');
  const product = stated ?? (productOf(model, { kind: 'observation', duration: 3600 }) as ObservationConfig);
  return { ...product, rate: Math.max(1, Math.min(MAX_RATE, product.rate)), frequencies: [probes.frequency] };
}

let kept: { model: Model; key: string; geometry: SkyGeometry } | undefined;

/** Finding the passes takes time, so the geometry is kept while only the time or the frequency changes. */
function geometryOf(model: Model, product: ObservationConfig): SkyGeometry {
  const key = JSON.stringify({ ...product, frequencies: [] });
  if (kept?.model !== model || kept.key !== key) kept = { model, key, geometry: skyGeometry(model, product) };
  return kept.geometry;
}

export function skySteps(model: Model, subject: Subject, options: ComputeOptions): Step[] {
  const { config, probes } = subject;
  const product = model.sky?.groups.length ? observationOf(model, subject) : undefined;
  const offset = product ? (Date.parse(product.start) - Date.parse(model.site!.date)) / 1000 : 0;
  const times = minutesOf(offset, product?.duration ?? ENVELOPE_DURATION, MAX_TIMES);
  const time = times.findLast((start) => start <= probes.time) ?? times[0];
  const outline: Step = {
    part: 'sky',
    // The spectrum moves no bubble and no satellite.
    inputs: { ...config, structure: config.structure.sheets },
    coarse() {
      if (!product && !(model.site && config.envelope)) throw new InputError(NO_SKY);
      return skyOutline(
        model,
        'sky',
        product ? 'observation' : 'envelope',
        times,
        product && geometryOf(model, product),
      );
    },
  };
  const frame: Step = {
    part: 'skyFrame',
    inputs: [config, time, probes.frequency],
    coarse: () => (product ? geometryOf(model, product).frameAt(time) : emptyFrame(time)),
    sharp:
      product &&
      (() =>
        computedFrame(
          geometryOf(model, product),
          ['sky', product],
          time,
          { frequencies: 1, samples: 60 * MAX_RATE },
          options,
        )),
  };
  return [outline, frame];
}
