import { ticks, tickStep } from 'd3-array';
import { type ColorRepresentation, Group, LOD, Vector3 as Point } from 'three';
import { formatNumber } from '../../src/base/format.js';
import type { Vector3 } from '../../src/numerics/vector.js';
import { type Bounds, boundsOf, cornersOf, fromScene, mapAxes, type Region, toScene } from '../frame.js';
import { disposable } from './disposal.js';
import { createLabel, DEFAULT_LABEL_COLOR } from './label.js';
import { createLines } from './lines.js';

export interface AxesOptions extends Region {
  readonly color?: ColorRepresentation;
}

const TITLES = ['x down (km)', 'y east (km)', 'z south (km)'];

export const kilometres = (metres: number): string => formatNumber(metres / 1000, 8).replace('-', '−');

/** Ticks and their labels along one edge. `sides` says at which end of the other two axes it lies. */
function ruler({ center, size }: Bounds, axis: number, sides: Vector3, color: ColorRepresentation): Group {
  const unit = Math.hypot(...size) / 100;
  const at = (along: number, out: number): Vector3 =>
    mapAxes((k) => (k === axis ? along : sides[k] * (size[k] / 2 + (k === 0 ? 0.6 : 1) * out * unit)));
  const count = Math.max(2, Math.round(6 * Math.sqrt(size[axis] / Math.max(...size))));
  const values = ticks(center[axis] - size[axis] / 2, center[axis] + size[axis] / 2, count);
  const marks = values.map((value) => [0, 0.6].map((out) => at(value - center[axis], out)));
  const step = tickStep(center[axis] - size[axis] / 2, center[axis] + size[axis] / 2, count);
  const beside = { edge: mapAxes((k) => (k === axis ? step : 0)), inside: [0, 0, 0] as const };
  const title = createLabel(TITLES[axis], at(0, 0.6), color, 13, {
    ...beside,
    gap: axis === 0 ? 36 : 24,
    upright: axis === 0,
  });
  return new Group().add(
    createLines(marks, color),
    // A label at a corner would run into that of the next ruler.
    ...values
      .filter((value) => Math.abs(value - center[axis]) < 0.47 * size[axis])
      .map((value) =>
        createLabel(kilometres(value), at(value - center[axis], 0.6), color, 12, {
          ...beside,
          gap: 2,
          tick: Math.round(value / step),
        }),
      ),
    title,
  );
}

/** `labelled` lists the axes that get a ruler: 0 for x, 1 for y and 2 for z. */
export function axesFrom(options: AxesOptions, labelled: readonly number[]): Group {
  const { color = DEFAULT_LABEL_COLOR } = options;
  const bounds = boundsOf(options);
  const corners = cornersOf({ center: [0, 0, 0], size: bounds.size });
  const edges = corners.flatMap((corner, index) =>
    [1, 2, 4].filter((bit) => !(index & bit)).map((bit) => [corner, corners[index | bit]]),
  );
  const rulers = [-1, 1].flatMap((east) =>
    [-1, 1].flatMap((south) =>
      labelled.map((axis) => ({ axis, east, south, object: ruler(bounds, axis, [1, east, south], color) })),
    ),
  );
  // three.js tells an LOD object of the camera before each frame. That hook is used here to pick the visible rulers.
  const facing = new LOD().add(...rulers.map(({ object }) => object));
  facing.update = (camera) => {
    const [, y, z] = fromScene(facing.worldToLocal(camera.getWorldPosition(new Point())));
    const [east, south] = [y < 0 ? -1 : 1, z < 0 ? -1 : 1];
    for (const { axis, object, ...edge } of rulers) {
      // The level rulers take the near edges of the floor, and the upright one the edge at the left of the picture.
      const wanted = axis === 0 ? [-south, east] : [east, south];
      object.visible = edge.east === wanted[0] && edge.south === wanted[1];
    }
  };
  const group = new Group().add(createLines(edges, color, 0.5), facing);
  group.name = 'axes';
  group.position.set(...toScene(bounds.center));
  return disposable(group);
}

/**
 * The outline of a box, given in metres, with x, y and z labelled in kilometres. The labels move to the edges that
 * face the camera.
 *
 * @example
 * scene.add(createAxes({ size: [10_000, 10_000, 20_000] }));
 */
export function createAxes(options: AxesOptions): Group {
  return axesFrom(options, [0, 1, 2]);
}
