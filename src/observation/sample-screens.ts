// The TEC on a snapshot's screens. The rays of each layer are parallel to the link's own.
import { pointOnPath, type Ray } from '../links/ray.js';
import type { Triple } from '../numerics/piecewise-chebyshev.js';
import { addScaled, type Vector3 } from '../numerics/vector.js';
import type { BundleRequest, RayBundle } from '../sampling/ray-bundle.js';
import { nodesFor, refinedBundle, tecOf } from './bundles.js';
import type { LevelChoice } from './level-choice.js';
import { chartOf } from './line-chart.js';
import type { OpenLink } from './link-job.js';
import { addNarrowStriations } from './narrow-striations.js';
import type { WaveAxis } from './small-wave.js';
import { thinScreen } from './thin-screens.js';

/** One axis of a snapshot's grid. The link's own ray passes through sample `origin`. */
export interface ScreenAxis extends WaveAxis {
  /** The step on the screen for 1 m normal to the ray. */
  readonly direction: Vector3;
  readonly origin: number;
}

export interface Instant {
  readonly ray: Ray;
  readonly time: number;
  readonly seed: number;
  readonly levels: LevelChoice;
}

/** Each layer is sampled where the spreading wave crosses it. */
function layerBundle(
  { medium, layers }: OpenLink,
  { ray, time }: Instant,
  layer: number,
  [columns, rows]: readonly ScreenAxis[],
): RayBundle {
  const { magnification } = thinScreen(ray, layer, layers);
  const shifted = (point: Vector3, { direction, origin, spacing }: ScreenAxis, index: number): Vector3 =>
    addScaled(point, direction, (index - origin) * spacing * magnification);
  const request: BundleRequest = {
    shape: [rows.length, columns.length],
    layers: 1,
    scaling: medium.scaling,
    background: medium.config.background,
    pointAt(index) {
      const onRay = pointOnPath(ray, (layer + index[0] + 0.5) / layers);
      return medium.rayPointAt(shifted(shifted(onRay, rows, index[1]), columns, index[2]), time, ray.length / layers);
    },
  };
  const [down, across] = [rows, columns].map((axis) => nodesFor(medium, axis.length * axis.spacing * magnification));
  const guess: Triple = [nodesFor(medium, ray.length / layers), down, across];
  return refinedBundle(medium, guess, request, rows.length > 1 ? [0, 1, 2] : [0, 2]);
}

/** Fills `fine` by cubics through `coarse`, whose entry c is at (c − 1) · stride. */
function refine(coarse: Float64Array, stride: number, fine: Float64Array): void {
  for (let offset = 0; offset < stride; offset++) {
    const t = offset / stride;
    const a = (-t * (t - 1) * (t - 2)) / 6;
    const b = ((t + 1) * (t - 1) * (t - 2)) / 2;
    const c = (-(t + 1) * t * (t - 2)) / 2;
    const d = ((t + 1) * t * (t - 1)) / 6;
    for (let at = offset, k = 0; at < fine.length; at += stride, k++) {
      fine[at] = a * coarse[k] + b * coarse[k + 1] + c * coarse[k + 2] + d * coarse[k + 3];
    }
  }
}

/** Samples the wide striations of a line coarsely, and adds the narrow ones. False if the line cannot be charted. */
function sampleSplitLine(
  link: OpenLink,
  instant: Instant,
  layer: number,
  [columns, rows]: readonly ScreenAxis[],
  tec: Float64Array,
): boolean {
  const { medium } = link;
  const { population, scaling } = medium;
  const { seed, levels } = instant;
  const { wide, stride } = levels.split!;
  const length = Math.floor((columns.length - 1) / stride) + 4;
  const sparse = { ...columns, length, spacing: stride * columns.spacing, origin: columns.origin / stride + 1 };
  const bundle = layerBundle(link, instant, layer, [sparse, rows]);
  const nodes = 'terms' in bundle.map ? bundle.map.terms[0] : 0;
  const chart = chartOf(bundle, nodes, population.levels[wide].scale);
  if (!chart) return false;
  const coarse = new Float64Array(length);
  tecOf(medium.firstLevels(wide), seed, bundle, coarse);
  refine(coarse, stride, tec);
  addNarrowStriations(
    { population, seed, from: wide, to: levels.needed },
    { chart, layer, scaling },
    [-stride, (length - 2) * stride],
    tec,
  );
  return true;
}

/** Fills `tec`, as [layer][row][column]. */
export function sampleScreens(link: OpenLink, instant: Instant, axes: readonly ScreenAxis[], tec: Float64Array): void {
  const { ray, seed, levels } = instant;
  if (ray.length === 0) return void tec.fill(0);
  const size = tec.length / link.layers;
  for (let layer = 0; layer < link.layers; layer++) {
    const own = tec.subarray(layer * size, (layer + 1) * size);
    if (levels.split && sampleSplitLine(link, instant, layer, axes, own)) continue;
    tecOf(link.medium.firstLevels(levels.needed), seed, layerBundle(link, instant, layer, axes), own);
  }
}
