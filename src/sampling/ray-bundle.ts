// A bundle is a grid of rays whose paths change smoothly from ray to ray: parallel or fanning, in any field.
import type { BackgroundConfig } from '../medium/background.js';
import type { Population } from '../medium/population.js';
import { fitPiecewiseChebyshev, interpolateChebyshev } from '../numerics/fit-piecewise-chebyshev.js';
import type { PiecewiseChebyshev, Triple } from '../numerics/piecewise-chebyshev.js';
import { mapTolerances } from './field-map.js';

/**
 * A point of a ray, in metres: its field coordinates, the length of one layer of that ray, and its height.
 * The height matters only under a background.
 */
export type RayPoint = readonly [u: number, v: number, s: number, layerLength: number, height: number];

/** The place of each number in a `RayPoint`, which is also its component in a bundle's map. */
export const COMPONENT = { u: 0, v: 1, s: 2, layerLength: 3, height: 4 } as const;

/** A background that multiplies the striations by N0(height) · weightPerDensity. */
export interface Scaling {
  readonly config: BackgroundConfig;
  /** One over the background at the origin, m³. */
  readonly weightPerDensity: number;
}

/** Plain data, so that it can go to a worker. It does not depend on the seed or on the drift. */
export interface RayBundle {
  /** Rows and columns. A line of rays has one row. */
  readonly shape: readonly [number, number];
  /** Layer k runs from position k − ½ to position k + ½ along each ray. */
  readonly layers: number;
  /** From (position, row, column) to a `RayPoint`. */
  readonly map: PiecewiseChebyshev;
  /** True if the rays are parallel and equally long in (u, v, s), as those of a screen in parallel field lines are. */
  readonly isLinear?: boolean;
  readonly scaling?: Scaling;
  /** The medium's background, in either mode. With it, an envelope's smooth term N0 · b is part of the TEC. */
  readonly background?: BackgroundConfig;
}

export interface BundleRequest extends Omit<RayBundle, 'map'> {
  /** The index is (position, row, column), and none of the three need be whole. */
  pointAt(index: Triple): RayPoint;
}

const boundsOf = ({ shape, layers }: BundleRequest): { lower: Triple; upper: Triple } => ({
  lower: [-0.5, 0, 0],
  upper: [layers - 0.5, shape[0] - 1, shape[1] - 1],
});

/** A fitted map is cut where blocks of rays meet, if it can be. */
export const BUNDLE_GRAIN: Triple = [0, 256, 256];

/** The errors that the components of a bundle's map may have, m. */
export function bundleTolerances(population: Population, layerLength: number, hasHeights: boolean): number[] {
  const [across, along] = mapTolerances(population);
  return [across, across, along, 1e-7 * layerLength, hasHeights ? 1e-2 : Infinity];
}

/** Fits a bundle as closely as the population's smallest striation needs. It asks for a few hundred points. */
export function fitRayBundle(population: Population, request: BundleRequest): RayBundle {
  const { pointAt, ...bundle } = request;
  const bounds = boundsOf(request);
  const map = fitPiecewiseChebyshev({
    ...bounds,
    grain: BUNDLE_GRAIN,
    tolerances: bundleTolerances(population, pointAt(bounds.lower)[3], Boolean(bundle.scaling ?? bundle.background)),
    valuesAt: pointAt,
    budget: 100_000,
    message:
      'the rays or the field lines bend too sharply to be mapped to a thousandth of the smallest striation. ' +
      'Use a smaller grid or a shorter path, or fewer levels.',
  });
  return { ...bundle, map };
}

/**
 * A bundle through `nodes` Chebyshev points along the rays, the rows and the columns. It is far cheaper than
 * `fitRayBundle`, but checks nothing: the caller must know that so many nodes are enough.
 */
export function interpolateRayBundle(nodes: Triple, request: BundleRequest): RayBundle {
  const { pointAt, ...bundle } = request;
  const terms: Triple = [nodes[0], bundle.shape[0] > 1 ? nodes[1] : 1, bundle.shape[1] > 1 ? nodes[2] : 1];
  return { ...bundle, map: interpolateChebyshev(pointAt, boundsOf(request), terms) };
}
