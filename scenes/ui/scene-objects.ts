// Fills the stage with the objects for some content.
import { Group, Mesh, type Object3D, SphereGeometry, Sprite } from 'three';
import { EQUATORIAL_RADIUS } from '../../src/geometry/earth.js';
import { axesNormalTo } from '../../src/geometry/projection.js';
import { fieldAngles, fieldRotation } from '../../src/geometry/rotation.js';
import { addScaled, cross, dot, scaled, subtract, type Vector3 } from '../../src/numerics/vector.js';
import { type Bounds, cornersOf, fromScene, type HalfSpace, mapAxes, pointIn, toScene } from '../frame.js';
import { createRay, fieldArrowFrom, type RayOptions } from '../objects/arrows.js';
import { axesFrom } from '../objects/axes.js';
import { disposable } from '../objects/disposal.js';
import { earthFrom } from '../objects/earth.js';
import { createLabel } from '../objects/label.js';
import { createLines } from '../objects/lines.js';
import { planeFrom } from '../objects/plane.js';
import { shadedMaterial } from '../objects/shading.js';
import { type Tubes, tubesFrom } from '../objects/tubes.js';
import { volumeFrom } from '../objects/volume.js';
import { positionAt, type Raster } from '../raster.js';
import { coastlines } from './coastlines.js';
import { type Content, type Look, scaleFor, type PlacedRaster } from './content.js';
import { putSkyObjects, skyPoints } from './sky-objects.js';
import type { Stage } from './stage.js';
import { type Theme, THEMES } from './theme.js';

export const RASTER_SLOTS = ['first raster', 'second raster'];
/** The Earth is drawn beneath a box that is at least this long, in metres. */
const GLOBAL_SIZE = 1e6;
/** Tubes are cut off this share of the box's diagonal behind a slice. Ends that showed through would look like data. */
const CLEARANCE = 0.002;

/** The corners of a plane, in order round it. */
function outlineOf({ raster, shift = [0, 0, 0] }: Pick<PlacedRaster, 'raster' | 'shift'>): Vector3[] {
  const corner = (ends: number[]): number[] => raster.shape.map((length, k) => ends[k % 2] * length - 0.5);
  return [
    [0, 0],
    [0, 1],
    [1, 1],
    [1, 0],
    [0, 0],
  ].map((ends) => addScaled(positionAt(raster, corner(ends)), shift, 1));
}

/** A line of samples is drawn as a narrow ribbon, across the field. */
function asRibbon(raster: Raster, fieldDirection: Vector3): Raster {
  if (raster.shape.length > 1) return raster;
  const { theta, phi } = fieldAngles(fieldDirection);
  const across = axesNormalTo(raster.axes[0], fieldRotation(theta, phi))[0];
  const spacing = [(raster.shape[0] * raster.spacing[0]) / 30, raster.spacing[0]];
  return { ...raster, axes: [across, raster.axes[0]], shape: [1, raster.shape[0]], spacing };
}

function rasterObject(placed: PlacedRaster, fieldDirection: Vector3, theme: Theme): Object3D {
  const { raster, scale, shift = [0, 0, 0], label } = placed;
  if (raster.shape.length === 3) return volumeFrom(raster, scale);
  const flat = asRibbon(raster, fieldDirection);
  const outline = outlineOf({ raster: flat, shift });
  const rim = createLines([outline.map((point) => subtract(point, raster.center))], theme.text, 0.7);
  rim.position.set(...toScene(raster.center));
  rim.raycast = () => {};
  const group = new Group().add(planeFrom({ ...flat, center: addScaled(flat.center, shift, 1) }, scale), rim);
  if (label) {
    const sprite = createLabel(label, outline[3], theme.text, 13);
    sprite.center.set(-0.08, 0.5);
    group.add(sprite);
  }
  return disposable(group);
}

/** What lies behind the first raster as the camera sees it, if that is a plane in its true place. */
function behindRaster({ rasters: [placed], bounds, fieldDirection }: Content, camera: Vector3): HalfSpace | undefined {
  if (!placed || placed.shift || placed.raster.shape.length === 3) return undefined;
  const { axes, center } = asRibbon(placed.raster, fieldDirection);
  const either = cross(axes[0], axes[1]);
  const normal = scaled(either, dot(either, subtract(camera, center)) < 0 ? -1 : 1);
  return { normal, offset: dot(normal, center) - CLEARANCE * Math.hypot(...bounds.size) };
}

/** The level rulers would be written over a plane that is drawn below the box, so they are then left out. */
function boxAxes(bounds: Bounds, hasPlaneBelow: boolean, theme: Theme): Group {
  const axes = axesFrom({ ...bounds, color: theme.muted }, hasPlaneBelow ? [0] : [0, 1, 2]);
  // A box that reaches the ground must not have its labels hidden by the globe.
  axes.traverse((part) => part instanceof Sprite && (part.material.depthTest = false));
  return axes;
}

function siteMarker(theme: Theme): Group {
  const ball = new Mesh(new SphereGeometry(110_000), shadedMaterial(theme.ray));
  return disposable(new Group().add(ball, createLabel('site', [-650_000, 0, 0], theme.ray, 15)));
}

/** The arrow for B goes over the box's western edge, or beside the box if B is steep. */
function fieldArrowFor({ bounds, fieldDirection: direction }: Content): RayOptions {
  const length = 0.17 * Math.hypot(...bounds.size);
  const isSteep = Math.abs(direction[0]) > 0.5;
  const center = isSteep
    ? addScaled(pointIn(bounds, [0, 0.5, -0.5]), [0, 1, -1], 0.55 * length)
    : addScaled(pointIn(bounds, [-0.5, -0.5, 0.2]), [-1, 0, 0], (0.14 + Math.abs(direction[0]) / 2) * length);
  return { center, length, direction };
}

/** The points that the camera keeps in view. */
export function subjectPoints(content: Content): Vector3[] {
  const { bounds, rasters, ray, fromSpace, sky, earth } = content;
  if (sky && earth) return skyPoints(sky, earth);
  if (fromSpace) {
    const reach = 1.3 * EQUATORIAL_RADIUS;
    return [0, 1, 2].flatMap((axis) =>
      [-1, 1].map((sign) => mapAxes((k) => (k === 0 ? EQUATORIAL_RADIUS : 0) + (k === axis ? sign * reach : 0))),
    );
  }
  const rayEnds = ray ? [ray.from, ray.to].map((along) => addScaled(bounds.center, ray.direction, along)) : [];
  return [
    ...cornersOf(bounds),
    ...rasters.filter(({ shift }) => shift).flatMap(outlineOf),
    ...rayEnds,
    fieldArrowFor(content).center!,
  ];
}

export function fillStage(stage: Stage, content: Content, look: Look): Tubes | undefined {
  const { bounds, rasters, ray, earth, fieldDirection, tubes, fromSpace, sky } = content;
  const theme = THEMES[look.theme];
  const key = (value: unknown): string => JSON.stringify([value, look.theme, fromSpace, !sky]);
  const near = !fromSpace;

  const hasPlaneBelow = rasters.some(({ shift }) => shift);
  stage.put('axes', [key([bounds, hasPlaneBelow])], () => near && boxAxes(bounds, hasPlaneBelow, theme));
  stage.put(
    'field',
    [key([bounds, fieldDirection])],
    () => near && fieldArrowFrom({ ...fieldArrowFor(content), color: theme.field }),
  );
  stage.put('ray', [key([bounds, ray])], () => {
    if (!ray || fromSpace) return undefined;
    const center = addScaled(bounds.center, ray.direction, (ray.from + ray.to) / 2);
    return createRay({ center, direction: ray.direction, length: ray.to - ray.from, color: theme.ray });
  });
  RASTER_SLOTS.forEach((slot, k) => {
    const placed = near ? rasters[k] : undefined;
    stage.put(
      slot,
      [placed?.raster, placed?.scale, key([placed?.shift, placed?.label])],
      () => placed && rasterObject(placed, fieldDirection, theme),
    );
  });
  const globe = fromSpace || Math.max(...bounds.size) >= GLOBAL_SIZE ? earth : undefined;
  stage.put('earth', [globe, key(0)], () => {
    const colors = { color: theme.globe, lineColor: theme.coast };
    return globe && earthFrom(globe, { ...colors, coastlines: coastlines(), fieldLines: !near && !sky });
  });
  stage.put('site', [key(0)], () => fromSpace && !sky && siteMarker(theme));
  putSkyObjects(stage, sky, earth, theme);

  const keep = look.cutaway ? behindRaster(content, fromScene(stage.orbit.camera.position)) : undefined;
  const shown = near && look.tubes && rasters[0]?.raster.shape.length !== 3 ? tubes : undefined;
  const options = { thickness: look.thickness, ...(shown && scaleFor('peak', shown.range, look)) };
  return stage.put('tubes', [shown, JSON.stringify([keep, options])], () => shown && tubesFrom(shown, options, keep));
}
