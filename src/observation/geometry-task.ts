// A thread's task: a link's geometry at each epoch, and the S4 that theory expects in each minute.
import { RADIANS_PER_DEGREE } from '../base/constants.js';
import { ecefToPlace, placeToEcef, topocentricFrame } from '../geometry/earth.js';
import { inFrame, pierceDistance, type SkyLink, type View, viewsOf } from '../links/ray.js';
import { addScaled, angleBetween, cross, dot, norm, scaled, subtract, type Vector3 } from '../numerics/vector.js';
import type { Task } from '../parallel/task.js';
import { expectedS4Of } from './expected-s4.js';
import { type LinkJob, openLink } from './link-job.js';
import type { MappedMedium } from './mapped-medium.js';

export const GEOMETRY = [
  'azimuth',
  'elevation',
  'range',
  'pierce_latitude',
  'pierce_longitude',
  'angle_to_field',
  'veff',
] as const;

type Geometry = Record<(typeof GEOMETRY)[number], number>;

export interface GeometryInput {
  readonly job: LinkJob;
  readonly seed: number;
  /** Seconds since the medium's time 0: of the epochs, and of the minutes' starts. */
  readonly epochs: readonly number[];
  readonly minutes: readonly number[];
}

export interface GeometryResult {
  /** [quantity][epoch], in the order of `GEOMETRY`. */
  readonly geometry: Float64Array;
  /** One way, as [minute][frequency]. */
  readonly expectedS4: number[][];
}

/** The steps of the differences that give gradients and velocities, in metres and seconds. */
const STEP = { length: 200, time: 0.01 };
const AXES: readonly Vector3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** The angle to B in degrees, and veff in m/s, for a ray that passes a point with a velocity. */
function crossingAt(medium: MappedMedium, point: Vector3, direction: Vector3, velocity: Vector3): [number, number] {
  const [here, later] = [0, 1].map((time) => medium.rayPointAt(point, time, 0));
  const beside = AXES.map((axis) => medium.rayPointAt(addScaled(point, axis, STEP.length), 0, 0));
  const [gradientU, gradientV] = [0, 1].map((k) =>
    scaled([beside[0][k] - here[k], beside[1][k] - here[k], beside[2][k] - here[k]], 1 / STEP.length),
  );
  // u and v are constant along B. The drift is the velocity across B that would keep them constant in time.
  const field = cross(gradientU, gradientV);
  const change = addScaled(
    scaled(cross(gradientV, field), here[0] - later[0]),
    cross(field, gradientU),
    here[1] - later[1],
  );
  const relative = addScaled(velocity, change, -1 / dot(field, field));
  const across = cross(direction, field);
  const isAlongField = norm(across) < 1e-7 * norm(field);
  const veff = isAlongField ? norm(cross(relative, direction)) : Math.abs(dot(relative, across)) / norm(across);
  return [angleBetween(direction, field) / RADIANS_PER_DEGREE, veff];
}

function geometryOf(
  medium: MappedMedium,
  { receiver, source, layer, site, epoch }: SkyLink,
): (time: number) => Geometry {
  const viewAt = viewsOf(receiver, source, epoch);
  const [{ axes }, origin] = [topocentricFrame(site), placeToEcef(site)];
  return (time) => {
    const view = viewAt(time);
    const { azimuth, elevation } = view;
    const range = source.kind === 'celestial' ? NaN : view.range;
    const distance = pierceDistance(view, layer);
    if (distance === undefined) {
      return { azimuth, elevation, range, pierce_latitude: NaN, pierce_longitude: NaN, angle_to_field: NaN, veff: NaN };
    }
    const pierceOf = ({ from, toward }: View): Vector3 => addScaled(from, toward, distance);
    const pierce = pierceOf(view);
    const velocity = scaled(subtract(pierceOf(viewAt(time + STEP.time)), pierce), 1 / STEP.time);
    const [angle, veff] = crossingAt(
      medium,
      inFrame(axes, subtract(pierce, origin)),
      inFrame(axes, scaled(view.toward, -1)),
      inFrame(axes, velocity),
    );
    const { latitude, longitude } = ecefToPlace(pierce);
    return {
      azimuth,
      elevation,
      range,
      pierce_latitude: latitude,
      pierce_longitude: longitude,
      angle_to_field: angle,
      veff,
    };
  };
}

function describeLink({ job, seed, epochs, minutes }: GeometryInput): GeometryResult {
  const link = openLink(job);
  const geometryAt = geometryOf(link.medium, job.motion as SkyLink);
  const geometry = new Float64Array(GEOMETRY.length * epochs.length);
  epochs.forEach((time, epoch) => {
    const values = geometryAt(time);
    GEOMETRY.forEach((name, k) => (geometry[k * epochs.length + epoch] = values[name]));
  });
  return { geometry, expectedS4: minutes.map((start) => expectedS4Of(link, seed, start)) };
}

export const DESCRIBE_LINK: Task<GeometryInput, GeometryResult> = { name: 'describeLink', run: describeLink };
