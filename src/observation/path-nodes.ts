// A path, stood in for by a few of its points: how they move through the striations, and how a shift of the whole ray
// across a screen would move them. The shift that best matches their motion carries a snapshot to a nearby time.
import { pointOnPath, type Ray } from '../links/ray.js';
import { addScaled, type Vector3 } from '../numerics/vector.js';
import type { RayPoint } from '../sampling/ray-bundle.js';
import type { MappedMedium } from './mapped-medium.js';
import { thinScreen } from './thin-screens.js';

export type Pair = readonly [number, number];

export const SEGMENTS = 8;
/** Each node's share of the way along the path: the middles of the segments, and then the two ends. */
export const NODE_SHARES = [...Array.from({ length: SEGMENTS }, (_, k) => (k + 0.5) / SEGMENTS), 0, 1];

/** A direction in the pattern's (u, v) at one node. */
export interface NodeDirection {
  readonly node: number;
  readonly unit: Pair;
  /** How far the node moves that way for a shift of 1 m along each axis of the screen. */
  readonly gradient: Pair;
}

/** The (u, v) of every node at a time. */
export const nodePositions = (medium: MappedMedium, ray: Ray, time: number): RayPoint[] =>
  NODE_SHARES.map((share) => medium.rayPointAt(pointOnPath(ray, share), time, 0));

export const layerOfNode = (node: number, layers: number): number =>
  Math.min(layers - 1, Math.floor(NODE_SHARES[node] * layers));

/** Short beside the bending of field lines, and long beside the error of their map, m. */
const DIFFERENCE_STEP = 200;

/** Two directions for each node: across the ray's track in (u, v), and then along it. */
export function nodeDirections(
  medium: MappedMedium,
  ray: Ray,
  axes: readonly Vector3[],
  layers: number,
): NodeDirection[] {
  return NODE_SHARES.flatMap((share, node) => {
    const point = pointOnPath(ray, share);
    const here = medium.rayPointAt(point, 0, 0);
    const [track, first, second] = [ray.direction, ...axes].map((axis): Pair => {
      const there = medium.rayPointAt(addScaled(point, axis, DIFFERENCE_STEP), 0, 0);
      return [(there[0] - here[0]) / DIFFERENCE_STEP, (there[1] - here[1]) / DIFFERENCE_STEP];
    });
    const speed = Math.sqrt(track[0] ** 2 + track[1] ** 2);
    const along: Pair = speed > 1e-9 ? [track[0] / speed, track[1] / speed] : [1, 0];
    const { magnification } = thinScreen(ray, layerOfNode(node, layers), layers);
    const direction = ([u, v]: Pair): NodeDirection => ({
      node,
      unit: [u, v],
      gradient: [magnification * (u * first[0] + v * first[1]), magnification * (u * second[0] + v * second[1])],
    });
    return [direction([-along[1], along[0]]), direction(along)];
  });
}

/** How far the nodes have moved in each of their directions, m. */
export const displacements = (
  directions: readonly NodeDirection[],
  from: readonly RayPoint[],
  to: readonly RayPoint[],
): number[] =>
  directions.map(({ node, unit }) => unit[0] * (to[node][0] - from[node][0]) + unit[1] * (to[node][1] - from[node][1]));

/** The sums of weight · gradient ⊗ gradient: xx, xy and yy. */
export function gradientTensor(directions: readonly NodeDirection[], weights: readonly number[]): Vector3 {
  let [xx, xy, yy] = [0, 0, 0];
  directions.forEach(({ gradient }, k) => {
    xx += weights[k] * gradient[0] * gradient[0];
    xy += weights[k] * gradient[0] * gradient[1];
    yy += weights[k] * gradient[1] * gradient[1];
  });
  return [xx, xy, yy];
}

/** Keeps the shift small along an axis on which the screen hardly changes. */
const DAMPING = 1e-5;

/**
 * The shift across the screen that best matches the nodes' displacements, by weighted least squares, m. For a unit of
 * time it is the effective velocity. A line is shifted along its first axis only.
 */
export function bestShift(
  directions: readonly NodeDirection[],
  weights: readonly number[],
  moved: readonly number[],
  isLine: boolean,
): Pair {
  const [xx, xy, yy] = gradientTensor(directions, weights);
  if (!(xx > 0)) return [0, 0];
  let [x, y] = [0, 0];
  directions.forEach(({ gradient }, k) => {
    x += weights[k] * gradient[0] * moved[k];
    y += weights[k] * gradient[1] * moved[k];
  });
  if (isLine) return [x / xx, 0];
  const damped = yy + DAMPING * xx;
  const determinant = xx * damped - xy * xy;
  return [(x * damped - y * xy) / determinant, (y * xx - x * xy) / determinant];
}
