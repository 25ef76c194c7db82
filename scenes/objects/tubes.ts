import { Color, CylinderGeometry, InstancedMesh, Matrix4, Plane, SRGBColorSpace, Vector3 as Point } from 'three';
import { quote } from '../../src/base/format.js';
import { InputError } from '../../src/base/input-error.js';
import type { Model } from '../../src/model/model.js';
import { dot, scaled, subtract, type Vector3 } from '../../src/numerics/vector.js';
import { colorize, type ColorOptions, type ColorScale, colorScaleFor } from '../../formats/plots/color-scale.js';
import { boundsOf, type HalfSpace, type Region, toScene } from '../frame.js';
import { clipToSpaces, layOutTubes, PIECE_FIELDS, type TubeLayout } from '../tube-layout.js';
import { disposable } from './disposal.js';
import { shadedMaterial } from './shading.js';

export const DEFAULT_THICKNESS = 0.3;

export interface TubeOptions extends Partial<Region>, ColorOptions {
  /** Seconds of the config's drift. Default: 0. */
  readonly time?: number;
  /** About the most striations to draw; the smallest levels are left out first. Default: 400. */
  readonly budget?: number;
  /** A tube's diameter as a share of its striation's full width. Default: 0.3. */
  readonly thickness?: number;
}

/** Each instance is a straight piece of a tube: a cylinder of radius 1 from Y = −1/2 to 1/2, with Y along B. */
export interface Tubes extends InstancedMesh {
  /** The colours of the striations' peak density, with the range in m-3. */
  readonly colorScale: ColorScale;
  /** The striation that an instance belongs to: its signed peak (m-3) and full width (m). */
  striationAt(instance: number): { amplitude: number; scale: number };
}

/** With `keep`, the tubes are cut off where they leave it. */
export function tubesFrom(layout: TubeLayout, options: TubeOptions = {}, keep?: HalfSpace): Tubes {
  const { thickness = DEFAULT_THICKNESS } = options;
  if (!(thickness > 0 && thickness <= 1)) {
    throw new InputError(`thickness: ${quote(thickness)} is out of range. Give a share above 0 and at most 1.`);
  }
  const spaces = keep ? [{ normal: keep.normal, offset: keep.offset - dot(keep.normal, layout.center) }] : [];
  const point = (vector: Vector3): Point => new Point(...toScene(vector));
  const matrices: Matrix4[] = [];
  const striations: { amplitude: number; scale: number }[] = [];
  for (let at = 0; at < layout.pieces.length; at += PIECE_FIELDS) {
    const vector = (k: number): Vector3 => [...layout.pieces.subarray(at + 3 * k, at + 3 * k + 3)] as never;
    const [start, end] = clipToSpaces(vector(0), vector(1), spaces) ?? [];
    if (!start) continue;
    // v, s and u are right-handed, as X, Y and Z are.
    const [acrossU, acrossV] = [2, 3].map((k) => point(scaled(vector(k), thickness)));
    const matrix = new Matrix4().makeBasis(acrossV, point(subtract(end, start)), acrossU);
    matrices.push(matrix.setPosition(point(start).lerp(point(end), 0.5)));
    striations.push({ amplitude: layout.pieces[at + 12], scale: layout.pieces[at + 13] });
  }

  const colorScale = colorScaleFor(layout.range, options);
  const amplitudes = striations.map(({ amplitude }) => amplitude);
  const bytes = colorize(amplitudes, colorScale);
  const sides = matrices.length > 2000 ? 8 : 14;
  const mesh = new InstancedMesh(new CylinderGeometry(1, 1, 1, sides), shadedMaterial(), matrices.length);
  if (keep) {
    // A piece ends square to its own axis, so its rim would cross an oblique boundary. The renderer trims that off.
    const margin = 1e-3 * layout.scales[0];
    mesh.material.clippingPlanes = [new Plane(point(keep.normal).negate(), keep.offset + margin)];
  }
  const color = new Color();
  matrices.forEach((matrix, k) => {
    mesh.setMatrixAt(k, matrix);
    mesh.setColorAt(
      k,
      color.setRGB(bytes[4 * k] / 255, bytes[4 * k + 1] / 255, bytes[4 * k + 2] / 255, SRGBColorSpace),
    );
  });
  mesh.name = 'striations';
  mesh.position.copy(point(layout.center));
  return Object.assign(disposable(mesh), { colorScale, striationAt: (instance: number) => striations[instance] });
}

/**
 * The striations that cross a box, as tubes along the field, coloured by amplitude. They are the very ones that the
 * model's products sample. The box is by default a cube as wide as the largest striation; those wider than a sixth of
 * it are left out, since they would hide the rest, and so are those under a hundredth of it. Lengths are in metres.
 *
 * @example
 * const tubes = createTubes(model, { size: [10_000, 10_000, 20_000], time: 30 });
 * scene.add(tubes);
 */
export function createTubes(model: Model, options: TubeOptions = {}): Tubes {
  const bounds = boundsOf({ center: options.center, size: options.size ?? model.config.structure.largestScale });
  return tubesFrom(layOutTubes(model, bounds, options.time, options.budget), options);
}
