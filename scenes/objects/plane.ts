import {
  DataTexture,
  DoubleSide,
  LinearFilter,
  LinearMipmapLinearFilter,
  Matrix4,
  Mesh,
  MeshBasicMaterial,
  PlaneGeometry,
  SRGBColorSpace,
  Vector3 as Point,
} from 'three';
import { InputError } from '../../src/base/input-error.js';
import type { ProductResult } from '../../src/run/results.js';
import { colorize, type ColorOptions, type ColorScale, colorScaleFor } from '../../formats/plots/color-scale.js';
import { fromScene, toScene } from '../frame.js';
import { middleOf, nearestSample, type Raster, rasterOf, type Selection, valueAt } from '../raster.js';
import { disposable } from './disposal.js';

export interface PlaneOptions extends Selection, ColorOptions {}

export interface Plane extends Mesh<PlaneGeometry, MeshBasicMaterial> {
  readonly colorScale: ColorScale;
  /** The sample nearest to a point in world coordinates, such as a raycaster's hit. */
  valueAt(point: Point): number;
}

/** The widest texture that laptops and tablets can be relied on to accept. */
const MAX_TEXELS = 8192;

export function planeFrom(raster: Raster, options: ColorOptions = {}): Plane {
  const { shape, spacing, axes } = raster;
  if (shape.length !== 2 || Math.max(...shape) > MAX_TEXELS) {
    throw new InputError(
      `a shape of [${shape.join(', ')}] cannot be drawn as a plane. Give a slice or a screen with two axes, of up to 8,192 samples each.`,
    );
  }
  const colorScale = colorScaleFor(raster.values, options);
  const map = new DataTexture(colorize(raster.values, colorScale), shape[1], shape[0]);
  map.colorSpace = SRGBColorSpace;
  map.magFilter = LinearFilter;
  map.minFilter = LinearMipmapLinearFilter;
  map.generateMipmaps = map.needsUpdate = true;

  // The array's last axis runs along each row of the texture, which is the plane's X.
  const geometry = new PlaneGeometry(shape[1] * spacing[1], shape[0] * spacing[0]);
  const mesh = new Mesh(geometry, new MeshBasicMaterial({ map, side: DoubleSide, toneMapped: false }));
  const [first, second] = axes.map((axis) => new Point(...toScene(axis)));
  mesh.quaternion.setFromRotationMatrix(new Matrix4().makeBasis(second, first, second.clone().cross(first)));
  mesh.position.set(...toScene(middleOf(raster)));
  mesh.name = raster.name;
  mesh.updateMatrix();
  const placement = mesh.matrix.clone();
  const sampleAt = (point: Point): number =>
    valueAt(raster, nearestSample(raster, fromScene(mesh.worldToLocal(point.clone()).applyMatrix4(placement))));
  return Object.assign(disposable(mesh), { colorScale, valueAt: sampleAt });
}

/**
 * A computed slice, screen or propagation with two axes, as a coloured rectangle in its true place, in metres.
 * A `range` is in the variable's own units.
 *
 * @example
 * const slice = await compute(model, { kind: 'slice', shape: [500, 500], spacing: 20 });
 * scene.add(createPlane(slice, { colorMap: 'blue-red', range: [-1e11, 1e11] }));
 */
export function createPlane(result: ProductResult, options: PlaneOptions = {}): Plane {
  return planeFrom(rasterOf(result, options), options);
}
