// A grid in height, latitude and longitude. It is sampled as any curved grid is: through a fitted map of its indices.
import type { Precision } from '../arrays/quantity.js';
import { type Place, placeToEcef, topocentricFrame } from '../geometry/earth.js';
import type { Triple } from '../numerics/piecewise-chebyshev.js';
import { subtract, type Vector3 } from '../numerics/vector.js';
import type { Sampling } from './grid.js';
import type { Times } from './parameters.js';

/** Sample k is at start + k · step. */
export type EvenAxis = Times;

/** Heights are in metres above the WGS84 ellipsoid, and angles are geodetic degrees. */
export interface GeodeticConfig {
  readonly kind: 'geodetic';
  readonly height: EvenAxis;
  readonly latitude: EvenAxis;
  readonly longitude: EvenAxis;
  /** The heights between which the vertical TEC is integrated. Without them there is no TEC. */
  readonly tecHeights?: readonly [number, number];
  readonly precision: Precision;
  readonly times?: Times;
  readonly unresolved?: 'keep' | 'omit';
}

export const valueOn = ({ start, step }: EvenAxis, index: number): number => start + index * step;

/** `padding` is how far the planes reach past the first and the last. */
function samplingOn(site: Place, { latitude, longitude }: GeodeticConfig, height: EvenAxis, padding: number): Sampling {
  const frame = topocentricFrame(site);
  const pointAt = ([plane, row, column]: Triple): Vector3 =>
    frame.fromEcef(
      placeToEcef({
        height: valueOn(height, plane),
        latitude: valueOn(latitude, row),
        longitude: valueOn(longitude, column),
      }),
    );
  const shape: Triple = [height.count, latitude.count, longitude.count];
  const [plane, row, column] = shape.map((count) => Math.floor((count - 1) / 2));
  const center = pointAt([plane, row, column]);
  const stepTo = (index: Triple): Vector3 => subtract(pointAt(index), center);
  return {
    shape,
    pointAt,
    // The lattice only approximates the grid near its middle, for estimates.
    lattice: {
      center,
      middle: [plane, row, column],
      steps: [stepTo([plane + 1, row, column]), stepTo([plane, row + 1, column]), stepTo([plane, row, column + 1])],
    },
    lower: [0 - padding, 0, 0],
    upper: [shape[0] - 1 + padding, shape[1] - 1, shape[2] - 1],
  };
}

/** The points of the grid. */
export const geodeticPoints = (site: Place, product: GeodeticConfig): Sampling =>
  samplingOn(site, product, product.height, 0);

/** A vertical ray through each latitude and longitude, as one layer between two heights. */
export function geodeticRays(site: Place, product: GeodeticConfig, [from, to]: readonly [number, number]): Sampling {
  return samplingOn(site, product, { start: (from + to) / 2, step: to - from, count: 1 }, 0.5);
}
