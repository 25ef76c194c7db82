// Bundles of rays that are read from a medium's map, and the bundles of a link's own ray over time.
import { pointOnPath, type Ray } from '../links/ray.js';
import type { Population } from '../medium/population.js';
import { MAX_TERMS, type Triple, valueAt } from '../numerics/piecewise-chebyshev.js';
import { norm, subtract } from '../numerics/vector.js';
import { integrateRays } from '../sampling/integrate-rays.js';
import { type BundleRequest, COMPONENT, interpolateRayBundle, type RayBundle } from '../sampling/ray-bundle.js';
import { type OpenLink, timeOf } from './link-job.js';
import type { MappedMedium } from './mapped-medium.js';

/** Fills `tec` for a bundle whose coordinates already hold the drift. */
export function tecOf(population: Population, seed: number, bundle: RayBundle, tec: Float64Array): void {
  integrateRays({ population, seed, shift: [0, 0, 0] }, bundle, tec);
}

/** Field lines and the ground seldom bend on a smaller scale than this, m. */
const BENDING_SCALE = 3e6;
/** A bundle may be off by this many times the tolerance of the map from which it is read. */
const SLACK = 4;

/** A first guess at the Chebyshev nodes for a line of this length. */
export function nodesFor({ field, config, tolerances }: MappedMedium, length: number): number {
  if (field.kind === 'parallel' && !config.background) return 2;
  const ratio = Math.min(0.5, length / (4 * BENDING_SCALE));
  return Math.min(MAX_TERMS, Math.max(2, Math.ceil(Math.log(tolerances[0] / BENDING_SCALE) / Math.log(ratio))));
}

function isAccurateAt(
  { tolerances }: MappedMedium,
  bundle: RayBundle,
  { pointAt }: BundleRequest,
  index: Triple,
): boolean {
  const exact = pointAt(index);
  const isClose = (component: number, tolerance: number): boolean =>
    Math.abs(valueAt(bundle.map, component, index) - exact[component]) <= SLACK * tolerance;
  return [COMPONENT.u, COMPONENT.v, COMPONENT.s, COMPONENT.height].every((each, k) => isClose(each, tolerances[k]));
}

/** This share of the way along an axis is far from the nodes of every low order. */
const PROBE = 0.43;

/** Adds nodes on each of these axes until a point between them is right. */
export function refinedBundle(
  medium: MappedMedium,
  guess: Triple,
  request: BundleRequest,
  axes: readonly number[],
): RayBundle {
  const probes: Triple[] = [
    [PROBE - 0.5, 0, 0],
    [0.5, PROBE * (request.shape[0] - 1), 0],
    [0.5, 0, PROBE * (request.shape[1] - 1)],
  ];
  for (const nodes: [number, number, number] = [...guess]; ;) {
    const bundle = interpolateRayBundle(nodes, request);
    const short = axes.filter(
      (axis) => nodes[axis] < MAX_TERMS && !isAccurateAt(medium, bundle, request, probes[axis]),
    );
    if (short.length === 0) return bundle;
    for (const axis of short) nodes[axis] = Math.min(MAX_TERMS, nodes[axis] + 2);
  }
}

export const TIME_NODES = 6;
/** Up to three samples are Chebyshev–Lobatto nodes themselves. */
const EXACT_SAMPLES = 3;

/** The link's own rays at `count` samples from `first`, or undefined if they do not move smoothly enough for one bundle. */
function bundleInTime({ medium, rayAt, clock, block }: OpenLink, first: number, count: number): RayBundle | undefined {
  const isExact = count <= EXACT_SAMPLES;
  if (!isExact && (count - 1) * clock.step > 2 * block) return undefined;
  const rays = new Map<number, Ray>();
  const rayOf = (column: number): Ray =>
    rays.get(column) ?? rays.set(column, rayAt(timeOf(clock, first + column))).get(column)!;
  const request: BundleRequest = {
    shape: [1, count],
    layers: 1,
    scaling: medium.scaling,
    background: medium.config.background,
    pointAt: ([position, , column]) =>
      medium.rayPointAt(
        pointOnPath(rayOf(column), position + 0.5),
        timeOf(clock, first + column),
        rayOf(column).length,
      ),
  };
  const ends = [rayOf(0), rayOf(count - 1)];
  if (count > 1 && norm(subtract(ends[0].direction, ends[1].direction)) > 0.1) return undefined;
  const along = nodesFor(medium, Math.max(ends[0].length, ends[1].length));
  const bundle = refinedBundle(medium, [along, 1, isExact ? count : TIME_NODES], request, [0]);
  const isSmooth = (share: number): boolean =>
    [-0.5, 0.5].every((end) => isAccurateAt(medium, bundle, request, [end, 0, share * (count - 1)]));
  return isExact || [0.03, 0.22, 0.5, 0.78, 0.97].every(isSmooth) ? bundle : undefined;
}

/** The link's own rays at `count` samples from `first`, as consecutive bundles. */
export function ownRayBundles(link: OpenLink, first: number, count: number): RayBundle[] {
  const bundle = bundleInTime(link, first, count);
  const half = count >> 1;
  return bundle ? [bundle] : [...ownRayBundles(link, first, half), ...ownRayBundles(link, first + half, count - half)];
}
