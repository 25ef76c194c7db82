// What can be said of an observation before any sample is made.
import { formatLength } from '../base/format.js';
import { InputError } from '../base/input-error.js';
import { EQUATORIAL_RADIUS } from '../geometry/earth.js';
import { gpsSeconds } from '../geometry/time.js';
import { pointOnPath, raysOf } from '../links/ray.js';
import { listNames, type Terminal } from '../links/sky-during.js';
import { checkHeightCovered } from '../medium/background.js';
import type { Model } from '../model/model.js';
import { norm, subtract } from '../numerics/vector.js';
import { linkSeconds } from '../observation/cost.js';
import { openLink } from '../observation/link-job.js';
import type { ObservationConfig } from '../observation/parameters.js';
import { linkJob, type Observed } from '../observation/sky-links.js';
import { checkRayLength, checkReach } from '../sampling/grid-checks.js';
import type { Cost } from './plan.js';

/** A path near the horizon is about this many times as long as the layer is thick. */
const SLANT = 4;

/** Refuses a background that does not cover the layer, and sizes that no run could finish or float64 could not hold. */
export function checkObservation(model: Model, { start, duration }: ObservationConfig): void {
  const { config, structure, site, sky } = model;
  const { height, thickness } = sky!.layer;
  for (const side of config.background ? [-0.5, 0.5] : []) {
    checkHeightCovered(config.background!, height + side * thickness, 'the layer reaches');
  }
  const elapsed = Math.abs(gpsSeconds(start) - gpsSeconds(site!.date)) + duration;
  checkReach(
    structure,
    EQUATORIAL_RADIUS + elapsed * norm(config.drift ?? [0, 0, 0]),
    'start and duration, and of the drift',
  );
  checkRayLength(structure, SLANT * thickness);
}

/** So many passes are tried before any work. A line that fails in another is reported when it is met. */
const CHECKED_PASSES = 64;

/** Refuses a sky whose paths reach field lines that cannot be mapped. They are furthest out where a pass ends. */
export function checkFieldLines(model: Model, product: ObservationConfig, observed: Observed): void {
  if (model.field.kind === 'parallel') return;
  const passes = observed.links.flatMap((link) => link.passes.map((pass) => ({ link, ...pass })));
  for (const { link, rise, set } of passes.slice(0, CHECKED_PASSES)) {
    const { motion, clock } = linkJob(model, product, observed, link);
    const rays = [rise, set].map((time) => raysOf(motion)(clock.start + time)).filter(({ length }) => length > 0);
    try {
      for (const ray of rays) [0, 1].forEach((share) => model.field.toField(pointOnPath(ray, share)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const { name } = observed.sources[link.source];
      throw new InputError(`on the path from ${name}, ${error.message} A higher elevationMask keeps the paths nearer.`);
    }
  }
}

export function observationWarnings(model: Model, observed: Observed): string[] {
  const { links, sources, occulted, layer } = observed;
  const warnings = [...observed.warnings];
  const isFixed = ({ trajectory }: Terminal): boolean => trajectory.kind === 'fixed';
  if (norm(model.config.drift ?? [0, 0, 0]) === 0 && [...observed.receivers, ...sources].every(isFixed)) {
    warnings.push('nothing moves, so every series is constant. Add a drift, such as drift: [0, 100, 0].');
  }
  const { tiling, cell } = model.structure;
  if (tiling === 'periodic' && Math.min(...cell) < SLANT * layer.thickness) {
    warnings.push(
      `the structure repeats every ${formatLength(cell[0])} by ${formatLength(cell[1])}, so a path meets the same ` +
        'striations again, and S4 departs from theory. Use tiling: unbounded.',
    );
  }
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
const PROBES = 16;
/** Each thread first maps the field and tabulates the theory, s. */
const START_SECONDS = 1;

export function observationCost(model: Model, product: ObservationConfig, observed: Observed): Cost {
  // Straight field lines give nearly the same estimate, and need no tracing.
  const { theta, phi } = model.field;
  const straight: Model = { ...model, config: { ...model.config, field: { kind: 'parallel', theta, phi } } };
  const drift = norm(model.config.drift ?? [0, 0, 0]);
  const passes = observed.links.flatMap((link) => link.passes.map((pass) => ({ link, ...pass })));
  const total = passes.reduce((sum, { rise, set }) => sum + set - rise, 0);
  let [seconds, passed, probe] = [START_SECONDS, 0, 0.5];
  for (const { link, rise, set } of passes) {
    for (; (probe * total) / PROBES < passed + set - rise; probe++) {
      const open = openLink(linkJob(straight, product, observed, link));
      const time = open.clock.start + rise + (probe * total) / PROBES - passed;
      const speed = drift + norm(subtract(open.rayAt(time + 1).center, open.rayAt(time).center));
      seconds += (linkSeconds(open, time, speed, product.diffraction) * total) / PROBES;
    }
    passed += set - rise;
  }
  const { count, perSegment } = observed.timeline.samples;
  return { seconds, bytes: 6e7 + 150 * Math.min(count, perSegment) * product.frequencies.length };
}
