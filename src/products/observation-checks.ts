// What can be said of an observation before any sample is made.
import { formatLength } from '../base/format.js';
import { listNames } from '../links/sky-during.js';
import { checkHeightCovered } from '../medium/background.js';
import type { Model } from '../model/model.js';
import { fieldSeconds, raySeconds } from '../observation/cost.js';
import { openLink } from '../observation/link-job.js';
import type { ObservationConfig } from '../observation/parameters.js';
import { linkJob, type Observed } from '../observation/sky-links.js';
import type { Cost } from './plan.js';

export function checkObservation({ config: { background }, sky }: Model): void {
  const { height, thickness } = sky!.layer;
  if (!background) return;
  for (const side of [-0.5, 0.5]) checkHeightCovered(background, height + side * thickness, 'the layer reaches');
}

export function observationWarnings(model: Model, product: ObservationConfig, observed: Observed): string[] {
  const { links, sources, occulted, layer } = observed;
  const warnings = [...observed.warnings];
  const missing = new Set(links.flatMap((link) => (link.missesLayer ? [sources[link.source].name] : [])));
  if (missing.size > 0) {
    const [bottom, top] = [-0.5, 0.5].map((side) => formatLength(layer.height + side * layer.thickness));
    warnings.push(
      `the ray from ${listNames([...missing])} does not always enter the layer, which runs from ${bottom} to ${top}; ` +
        'it is then undisturbed. Check the heights of the sources and the receivers.',
    );
  }
  if (occulted.length > 0) {
    warnings.push(
      `the ray from ${listNames(occulted)} at times crosses the layer twice, as in an occultation. Such a ray has no ` +
        'single path, so those samples are NaN.',
    );
  }
  return warnings;
}

/** The cost is estimated at this many instants, spread evenly over all the time in view. */
const PROBES = 24;

export function observationCost(model: Model, product: ObservationConfig, observed: Observed): Cost {
  const passes = observed.links.flatMap((link) => link.passes.map((pass) => ({ link, ...pass })));
  const total = passes.reduce((sum, { rise, set }) => sum + set - rise, 0);
  let [seconds, passed, probe] = [0, 0, 0.5];
  for (const { link, rise, set } of passes) {
    for (; (probe * total) / PROBES < passed + set - rise; probe++) {
      const open = openLink(linkJob(model, product, observed, link));
      const time = open.clock.start + rise + (probe * total) / PROBES - passed;
      const field = product.diffraction ? fieldSeconds(open, time) : 0;
      seconds += ((field + raySeconds(open, product.rate, open.rayAt(time).length)) * total) / PROBES;
    }
    passed += set - rise;
  }
  const values =
    Math.min(observed.timeline.samples.count, observed.timeline.samples.perSegment) * product.frequencies.length;
  return { seconds, bytes: 3e7 + 150 * values };
}
