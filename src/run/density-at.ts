import { formatCount, quote } from '../base/format.js';
import { InputError } from '../base/input-error.js';
import { LIMITS } from '../base/limits.js';
import { placeToEcef, topocentricFrame } from '../geometry/earth.js';
import { backgroundProfile, checkHeightCovered } from '../medium/background.js';
import { densityField } from '../medium/density.js';
import { heightFunction } from '../medium/strength.js';
import type { Model } from '../model/model.js';
import type { Vector3 } from '../numerics/vector.js';

const FRAMES = ['topocentric', 'geodetic', 'ecef'] as const;

export interface PointOptions {
  /**
   * What the three numbers of a point are. The default is `topocentric`: x down, y east and z south, in m.
   * With a site they may be `geodetic` (latitude and longitude in degrees, and height in m) or `ecef` (m).
   */
  readonly frame?: (typeof FRAMES)[number];
  /** In seconds: one time for all the points, or one for each. Default: 0. */
  readonly time?: number | ArrayLike<number>;
}

/** One value for each point, in m-3. */
export interface PointDensities {
  /** The perturbation ΔN. */
  readonly density: Float64Array;
  /** The background plus ΔN. Absent without a background. */
  readonly totalDensity?: Float64Array;
}

function toTopocentric({ site }: Model, frame: PointOptions['frame'] = 'topocentric'): (point: Vector3) => Vector3 {
  if (!FRAMES.includes(frame)) {
    throw new InputError(`frame: ${quote(frame)} is not a choice. Use one of: ${FRAMES.join(', ')}.`);
  }
  if (frame === 'topocentric') return (point) => point;
  if (!site) throw new InputError(`frame: ${frame} points need a place on the Earth. Give the config a site.`);
  const { fromEcef } = topocentricFrame(site);
  if (frame === 'ecef') return fromEcef;
  return ([latitude, longitude, height]) => {
    if (Math.abs(latitude) <= 90) return fromEcef(placeToEcef({ latitude, longitude, height }));
    throw new InputError(`points: ${latitude} is not a latitude. Give latitude, longitude and height, in that order.`);
  };
}

function checkedPoint(point: ArrayLike<number>, index: number): Vector3 {
  const values = point?.length === 3 ? Array.from(point) : [NaN];
  if (values.every((value) => Number.isFinite(value) && Math.abs(value) <= LIMITS.length)) {
    return [values[0], values[1], values[2]];
  }
  throw new InputError(`points[${index}]: ${quote(point)} is not a point. Give three numbers, each within ±1e9.`);
}

function checkedTimes(time: PointOptions['time'] = 0, count: number): number[] {
  const times = typeof time === 'object' && time ? Array.from(time) : new Array<number>(count).fill(time);
  if (times.length !== count) {
    throw new InputError(
      `time: ${formatCount(times.length)} times for ${formatCount(count)} points. Give one number, or one for each point.`,
    );
  }
  const bad = times.findIndex((value) => !(Number.isFinite(value) && Math.abs(value) <= 1e12));
  if (bad >= 0) throw new InputError(`time: ${quote(times[bad])} is not a time. Give seconds, within ±1e12.`);
  return times;
}

/**
 * The electron density at any list of points, such as a rocket's path or the nodes of a mesh. It is worked out in
 * float64 on the calling thread. For a regular grid, `compute` is far faster.
 *
 * @example
 * // Two points on a rocket's path, 10 s apart. x is down, so the second is 20 km higher.
 * const { density } = densityAt(model, [[0, 0, 0], [-20e3, 5e3, 0]], { time: [0, 10] });
 */
export function densityAt(
  model: Model,
  points: ArrayLike<ArrayLike<number>>,
  options: PointOptions = {},
): PointDensities {
  if (typeof points !== 'object' || !Number.isInteger(points?.length)) {
    throw new InputError(`points: ${quote(points)} is not a list. Give a list of points, such as [[0, 0, 0]].`);
  }
  const { background, seed } = model.config;
  const convert = toTopocentric(model, options.frame);
  const positions = Array.from(points, (point, index) => convert(checkedPoint(point, index)));
  const times = checkedTimes(options.time, positions.length);
  const field = densityField(model, seed);
  const density = Float64Array.from(positions, (position, k) => field(position, times[k]));
  if (!background) return { density };
  const [heightAt, backgroundAt] = [heightFunction(model, background), backgroundProfile(background)];
  const totalDensity = density.map((value, k) => {
    const height = heightAt(positions[k]);
    checkHeightCovered(background, height, `point ${k} is at`);
    return backgroundAt(height) + value;
  });
  return { density, totalDensity };
}
