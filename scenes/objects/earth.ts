import {
  CatmullRomCurve3,
  type ColorRepresentation,
  Group,
  Matrix4,
  Mesh,
  SphereGeometry,
  TubeGeometry,
  Vector3 as Point,
} from 'three';
import { EQUATORIAL_RADIUS, placeToEcef, topocentricFrame } from '../../src/geometry/earth.js';
import type { Model } from '../../src/model/model.js';
import type { Vector3 } from '../../src/numerics/vector.js';
import { type EarthLayout, layOutEarth } from '../earth-layout.js';
import { toScene } from '../frame.js';
import { FIELD_COLOR } from './arrows.js';
import { disposable } from './disposal.js';
import { createLines } from './lines.js';
import { shadedMaterial } from './shading.js';

export interface EarthOptions {
  /** Lines of [longitude, latitude] in degrees, such as the coordinates of a GeoJSON MultiLineString. */
  readonly coastlines?: readonly (readonly (readonly number[])[])[];
  /** The colour of the globe. */
  readonly color?: ColorRepresentation;
  /** The colour of the coastlines, and of the lines of latitude and longitude. */
  readonly lineColor?: ColorRepresentation;
  /** Whether to draw field lines. Default: true. */
  readonly fieldLines?: boolean;
}

/** Lines are drawn this many metres above the globe, or its surface would hide parts of them. */
const LINE_HEIGHT = 6000;

function graticule(): number[][][] {
  const steps = (from: number, to: number, step: number): number[] =>
    Array.from({ length: (to - from) / step + 1 }, (_, k) => from + k * step);
  return [
    ...steps(-180, 165, 15).map((longitude) => steps(-90, 90, 3).map((latitude) => [longitude, latitude])),
    ...steps(-75, 75, 15).map((latitude) => steps(-180, 180, 3).map((longitude) => [longitude, latitude])),
  ];
}

const pointsOf = (line: Float32Array): Vector3[] =>
  Array.from({ length: line.length / 3 }, (_, k) => [line[3 * k], line[3 * k + 1], line[3 * k + 2]]);

export function earthFrom({ site, lines }: EarthLayout, options: EarthOptions = {}): Group {
  const { coastlines = [], color = '#1f3f6e', lineColor = '#b5cdf0', fieldLines = true } = options;
  const frame = topocentricFrame(site);
  const onGround = ([longitude, latitude]: readonly number[]): Vector3 =>
    frame.fromEcef(placeToEcef({ longitude, latitude, height: LINE_HEIGHT }));

  const globe = new Mesh(new SphereGeometry(1, 96, 48), shadedMaterial(color));
  const center = new Point(...toScene(frame.fromEcef([0, 0, 0])));
  const semiAxis = (position: Vector3): Point => new Point(...toScene(frame.fromEcef(position))).sub(center);
  const pole = placeToEcef({ latitude: 90, longitude: 0, height: 0 });
  const basis = [semiAxis([0, EQUATORIAL_RADIUS, 0]), semiAxis(pole), semiAxis([EQUATORIAL_RADIUS, 0, 0])] as const;
  globe.applyMatrix4(new Matrix4().makeBasis(...basis).setPosition(center));
  globe.name = 'globe';

  const group = new Group().add(
    globe,
    createLines(
      graticule().map((line) => line.map(onGround)),
      lineColor,
      0.16,
    ),
    createLines(
      coastlines.map((line) => line.map(onGround)),
      lineColor,
      0.9,
    ),
  );
  const [own, ...others] = fieldLines ? lines.map(pointsOf) : [];
  if (own?.length > 1) {
    const curve = new CatmullRomCurve3(own.map((point) => new Point(...toScene(point))));
    const tube = new Mesh(new TubeGeometry(curve, 4 * own.length, 28_000), shadedMaterial(FIELD_COLOR));
    group.add(Object.assign(tube, { name: 'own field line' }));
    group.add(Object.assign(createLines(others, FIELD_COLOR, 0.4), { name: 'field lines' }));
  }
  group.name = 'earth';
  return disposable(group);
}

/**
 * The WGS84 Earth in its true place below the model's site, with field lines; the thick one passes through the origin.
 * For a parallel field the lines are the dipole's. Lengths are in metres, so the camera's `far` must reach about 6e7.
 *
 * @example
 * scene.add(createEarth(model, { fieldLines: false }));
 */
export function createEarth(model: Model, options: EarthOptions = {}): Group {
  return earthFrom(layOutEarth(model), options);
}
