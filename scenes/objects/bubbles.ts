import { range } from 'd3-array';
import { contours } from 'd3-contour';
import { BufferGeometry, type ColorRepresentation, DoubleSide, Float32BufferAttribute, Group, Mesh } from 'three';
import { quote } from '../../src/base/format.js';
import { InputError } from '../../src/base/input-error.js';
import type { Model } from '../../src/model/model.js';
import type { Vector3 } from '../../src/numerics/vector.js';
import { type BubbleLayout, LATTICE, layOutBubbles, rowShare } from '../bubble-layout.js';
import { type Section, sectionOf } from '../envelope-section.js';
import { mapAxes, toScene } from '../frame.js';
import { disposable } from './disposal.js';
import { createLines } from './lines.js';
import { shadedMaterial } from './shading.js';

export interface BubbleOptions {
  /** Seconds since the site's date. Default: 0. */
  readonly time?: number;
  readonly color?: ColorRepresentation;
  /** The opacity of the walls, from 0 to 1. Default: 0.2. */
  readonly opacity?: number;
}

/** One field line is drawn on a wall for this many points of its outline. */
const POINTS_PER_FIELD_LINE = 5;

/** The field line at these shares of the window, to the east and upward, from the four traced lines round it. */
function fieldLineAt(layout: BubbleLayout, across: number, up: number): Vector3[] {
  const places = [across * (LATTICE.columns - 1), rowShare(layout, up) * (LATTICE.rows - 1)];
  const [column, row] = [
    Math.min(LATTICE.columns - 2, Math.floor(places[0])),
    Math.min(LATTICE.rows - 2, Math.floor(places[1])),
  ];
  const [a, b] = [places[0] - column, places[1] - row];
  const at = (dRow: number, dColumn: number, offset: number): number =>
    layout.lines[3 * LATTICE.points * ((row + dRow) * LATTICE.columns + column + dColumn) + offset];
  const blend = (offset: number): number =>
    (1 - b) * ((1 - a) * at(0, 0, offset) + a * at(0, 1, offset)) +
    b * ((1 - a) * at(1, 0, offset) + a * at(1, 1, offset));
  return range(LATTICE.points).map((point) => mapAxes((k) => blend(3 * point + k)));
}

/** Each wall is a closed ring of field lines, which pass through one outline of the section. */
export function wallsOf(layout: BubbleLayout, { values, columns, y }: Section): Vector3[][][] {
  const outlines = contours()
    .size([columns, y.length])
    .contour(
      Array.from(values, (value) => value / layout.level),
      1,
    );
  return outlines.coordinates.flat().map((ring) => {
    const corners = ring.filter((_, k) => k % 2 === 0 || k === ring.length - 1);
    return corners.map(([column, row]) => fieldLineAt(layout, column / columns, row / y.length));
  });
}

function wallGeometry(walls: readonly Vector3[][][]): BufferGeometry {
  const triangles: number[] = [];
  let first = 0;
  for (const { length } of walls) {
    for (let line = 1; line < length; line++) {
      for (let point = 1; point < LATTICE.points; point++) {
        const here = (first + line) * LATTICE.points + point;
        const beside = here - LATTICE.points;
        triangles.push(here, here - 1, beside, beside, here - 1, beside - 1);
      }
    }
    first += length;
  }
  const positions = new Float32BufferAttribute(walls.flat(2).flatMap(toScene), 3);
  const geometry = new BufferGeometry().setAttribute('position', positions).setIndex(triangles);
  geometry.computeVertexNormals();
  return geometry;
}

export function bubblesFrom(layout: BubbleLayout, section: Section, options: BubbleOptions = {}): Group {
  const { color = '#9d8cff', opacity = 0.2 } = options;
  const walls = wallsOf(layout, section);
  const material = Object.assign(shadedMaterial(color), {
    side: DoubleSide,
    transparent: true,
    opacity,
    depthWrite: false,
  });
  const outlineAt = (point: number): Vector3[][] => walls.map((wall) => wall.map((line) => line[point]));
  const fieldLines = walls.flatMap((wall) => wall.filter((_, k) => k % POINTS_PER_FIELD_LINE === 0));
  const group = new Group().add(
    Object.assign(new Mesh(wallGeometry(walls), material), { name: 'walls' }),
    createLines(fieldLines, color, 0.16),
    createLines([0, LATTICE.points - 1].flatMap(outlineAt), color, 0.7),
    Object.assign(createLines(outlineAt(LATTICE.points >> 1), color), { name: 'outlines' }),
  );
  group.name = 'bubbles';
  return disposable(group);
}

/**
 * The bubbles or patches of a model's envelope, as translucent flux tubes in their true place, in metres. They are drawn
 * within 1,500 km east and west of the origin, and above a height of 200 km. The model needs a site.
 *
 * @example
 * scene.add(createEarth(model, { fieldLines: false }), createBubbles(model, { time: 600 }));
 */
export function createBubbles(model: Model, options: BubbleOptions = {}): Group {
  const { time = 0 } = options;
  if (!Number.isFinite(time)) throw new InputError(`time: expected seconds, but found ${quote(time)}.`);
  const layout = layOutBubbles(model, [time]);
  if (!layout) throw new InputError('there are no bubbles to draw. Give the config an envelope and a site.');
  return bubblesFrom(layout, sectionOf(layout, time), options);
}
