// A thread's task: the TEC along a link's own ray at every sample. No snapshot enters it.
import { pointOnPath, type Ray } from '../links/ray.js';
import { backgroundProfile } from '../medium/background.js';
import { interpolateChebyshev } from '../numerics/fit-piecewise-chebyshev.js';
import { gaussLegendre, integrate } from '../numerics/gauss-legendre.js';
import { valueAt } from '../numerics/piecewise-chebyshev.js';
import type { Task } from '../parallel/task.js';
import { COMPONENT } from '../sampling/ray-bundle.js';
import { ownRayBundles, tecOf, TIME_NODES } from './bundles.js';
import { type LinkJob, openLink, timeOf } from './link-job.js';
import type { MappedMedium } from './mapped-medium.js';
import type { Range } from './timeline.js';

export interface TecInput {
  readonly job: LinkJob;
  readonly seed: number;
  readonly samples: Range;
}

/** m-2 */
export interface TecSeries {
  readonly tec: Float64Array;
  /** That of the undisturbed background on the same path, if there is one. */
  readonly background?: Float64Array;
}

const RULE = gaussLegendre(4);
const MAX_PANELS = 64;

function backgroundOn(medium: MappedMedium, ray: Ray): number {
  const config = medium.config.background!;
  const densityAt = backgroundProfile(config);
  const heightAt = (share: number): number => medium.rayPointAt(pointOnPath(ray, share), 0, 0)[COMPONENT.height];
  const rise = Math.abs(heightAt(0) - heightAt(0.5)) + Math.abs(heightAt(0.5) - heightAt(1));
  // A table has a corner at every row, so it gets the most panels.
  const panels = config.kind === 'table' ? MAX_PANELS : Math.min(MAX_PANELS, 1 + Math.ceil(rise / config.scaleHeight));
  let sum = 0;
  for (let k = 0; k < panels; k++)
    sum += integrate((share) => densityAt(heightAt(share)), k / panels, (k + 1) / panels, RULE);
  return sum * ray.length;
}

function integrateLink({ job, seed, samples: [first, end] }: TecInput): TecSeries {
  const link = openLink(job);
  const { medium, rayAt, clock } = link;
  const tec = new Float64Array(end - first);
  const background = medium.config.background && new Float64Array(end - first);
  let done = 0;
  for (const bundle of ownRayBundles(link, first, end - first)) {
    const count = bundle.shape[1];
    tecOf(medium.population, seed, bundle, tec.subarray(done, done + count));
    if (background) {
      const series = interpolateChebyshev(
        ([, , column]) => [backgroundOn(medium, rayAt(timeOf(clock, first + done + column)))],
        { lower: [0, 0, 0], upper: [0, 0, count - 1] },
        [1, 1, count > 3 ? TIME_NODES : count],
      );
      for (let k = 0; k < count; k++) background[done + k] = valueAt(series, 0, [0, 0, k]);
    }
    done += count;
  }
  return { tec, background };
}

export const INTEGRATE_LINK: Task<TecInput, TecSeries> = { name: 'integrateLink', run: integrateLink };
