// The straight ray from a source to a receiver, and its path through the layer.
import { RADIANS_PER_DEGREE } from '../base/constants.js';
import { ecefToPlace, EQUATORIAL_RADIUS, type Place, placeToEcef, topocentricFrame } from '../geometry/earth.js';
import { addScaled, dot, norm, scaled, subtract, type Vector3 } from '../numerics/vector.js';
import type { LayerConfig } from './sky.js';
import { motionOf, type Trajectory } from './trajectory.js';

/** A ray at one instant, in the medium's frame. Lengths are in metres. */
export interface Ray {
  /** The middle of the path, which is the part of the ray that lies in the layer. */
  readonly center: Vector3;
  /** The unit vector from the source towards the receiver. */
  readonly direction: Vector3;
  /** Of the path. It is 0 for a ray that misses the layer. */
  readonly length: number;
  /** From the middle of the path to the receiver. */
  readonly distance: number;
  /** From the source to the middle of the path; Infinity for a plane wave. */
  readonly sourceDistance: number;
}

/** A link between two trajectories. Time 0 is `epoch`, in GPS seconds, and the origin is at `site`. */
export interface SkyLink {
  readonly kind: 'sky';
  readonly receiver: Trajectory;
  readonly source: Trajectory;
  readonly layer: LayerConfig;
  readonly site: Place;
  readonly epoch: number;
}

/** How a ray moves, as plain data. A steady ray keeps its direction and distances, and moves at one velocity. */
export type RayMotion = SkyLink | { readonly kind: 'steady'; readonly ray: Ray; readonly velocity: Vector3 };

/** The ray at a time, in seconds since the medium's time 0. */
export type RayAt = (time: number) => Ray;

const POLAR_RADIUS = placeToEcef({ latitude: 90, longitude: 0, height: 0 })[2];

/**
 * The two distances along a line in ECEF at which it is at a height. Both are that of its lowest point if it never
 * gets so low. The surface is taken as an ellipsoid, which is within 0.5 m of the WGS84 height at 350 km.
 */
function crossings([x, y, z]: Vector3, [dx, dy, dz]: Vector3, height: number): [number, number] {
  const stretch = ((EQUATORIAL_RADIUS + height) / (POLAR_RADIUS + height)) ** 2;
  const a = dx * dx + dy * dy + stretch * dz * dz;
  const b = x * dx + y * dy + stretch * z * dz;
  const c = x * x + y * y + stretch * z * z - (EQUATORIAL_RADIUS + height) ** 2;
  const root = Math.sqrt(Math.max(0, b * b - a * c));
  return [(-b - root) / a, (-b + root) / a];
}

/** A line of sight in ECEF: from the receiver, along a unit vector, to the source at `range`. */
export interface Sight {
  readonly from: Vector3;
  readonly toward: Vector3;
  readonly range: number;
}

function sightBetween(receiver: Vector3, source: Vector3): Sight {
  const offset = subtract(source, receiver);
  const range = norm(offset);
  return { from: receiver, toward: range > 0 ? scaled(offset, 1 / range) : [1, 0, 0], range };
}

/** The parts of a line of sight that lie in the layer, as distances from the receiver: on the way down, and up. */
export function pathsOf({ from, toward, range }: Sight, { height, thickness }: LayerConfig): [number, number][] {
  const [top, bottom] = [0.5, -0.5].map((side) => crossings(from, toward, height + side * thickness));
  const pieces =
    bottom[0] < bottom[1]
      ? [
          [top[0], bottom[0]],
          [bottom[1], top[1]],
        ]
      : [top];
  return pieces
    .map(([near, far]): [number, number] => [Math.max(0, near), Math.min(range, far)])
    .filter(([near, far]) => near < far);
}

/** A sea-level receiver may be this far under the ellipsoid, m. */
const DEEPEST_GROUND = -500;

/** True if the Earth lies between the two ends. */
export function isBlocked({ from, toward, range }: Sight): boolean {
  const [near, far] = crossings(from, toward, DEEPEST_GROUND);
  return near < far && near > 0 && far < range;
}

/** From the receiver to where the ray is at the height of the layer's middle, or else to the middle of its path. */
export function pierceDistance(sight: Sight, layer: LayerConfig): number | undefined {
  const [path] = pathsOf(sight, layer);
  if (!path) return undefined;
  const isOnPath = (distance: number): boolean => distance >= path[0] && distance <= path[1];
  return crossings(sight.from, sight.toward, layer.height).find(isOnPath) ?? (path[0] + path[1]) / 2;
}

/** With the look angles at the receiver, in degrees. The azimuth runs from north through east. */
export interface View extends Sight {
  readonly azimuth: number;
  readonly elevation: number;
}

/** The view from a receiver to a source, against the seconds since `epoch`, which is in GPS seconds. */
export function viewsOf(receiver: Trajectory, source: Trajectory, epoch: number): (time: number) => View {
  const [receiverAt, sourceAt] = [receiver, source].map((trajectory) => motionOf(trajectory, epoch).position);
  const axesAt = (position: Vector3): readonly Vector3[] => topocentricFrame(ecefToPlace(position)).axes;
  const fixedAxes = receiver.kind === 'fixed' ? axesAt(receiver.ecef) : undefined;
  return (time) => {
    const { from, toward, range } = sightBetween(receiverAt(time), sourceAt(time));
    const [down, east, south] = inFrame(fixedAxes ?? axesAt(from), toward);
    const azimuth = (Math.atan2(east, -south) / RADIANS_PER_DEGREE + 360) % 360;
    return { from, toward, range, azimuth, elevation: Math.atan2(-down, Math.hypot(east, south)) / RADIANS_PER_DEGREE };
  };
}

/** Takes a vector in ECEF to a site's down, east and south. */
export const inFrame = (axes: readonly Vector3[], vector: Vector3): Vector3 => [
  dot(axes[0], vector),
  dot(axes[1], vector),
  dot(axes[2], vector),
];

function skyRays({ receiver, source, layer, site, epoch }: SkyLink): RayAt {
  const [receiverAt, sourceAt] = [receiver, source].map((trajectory) => motionOf(trajectory, epoch).position);
  const [{ axes }, origin] = [topocentricFrame(site), placeToEcef(site)];
  return (time) => {
    const sight = sightBetween(receiverAt(time), sourceAt(time));
    const [first = [0, 0], second = first] = pathsOf(sight, layer);
    // A ray that crosses the layer twice is never recorded, but a snapshot just beside a pass may meet one.
    const [near, far] = first[1] - first[0] > second[1] - second[0] ? first : second;
    const distance = (near + far) / 2;
    return {
      center: inFrame(axes, subtract(addScaled(sight.from, sight.toward, distance), origin)),
      direction: inFrame(axes, scaled(sight.toward, -1)),
      length: far - near,
      distance,
      sourceDistance: source.kind === 'celestial' ? Infinity : sight.range - distance,
    };
  };
}

export function raysOf(motion: RayMotion): RayAt {
  if (motion.kind === 'sky') return skyRays(motion);
  const { ray, velocity } = motion;
  return (time) => ({ ...ray, center: addScaled(ray.center, velocity, time) });
}

/** The point of a ray's path at `share` of the way from its start to its end. */
export const pointOnPath = ({ center, direction, length }: Ray, share: number): Vector3 =>
  addScaled(center, direction, (share - 0.5) * length);
