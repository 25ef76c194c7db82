import {
  BackSide,
  BoxGeometry,
  Data3DTexture,
  DataTexture,
  LinearFilter,
  Matrix4,
  Mesh,
  RedFormat,
  ShaderMaterial,
  SRGBColorSpace,
  Vector3 as Point,
} from 'three';
import { quote } from '../../src/base/format.js';
import { InputError } from '../../src/base/input-error.js';
import type { ProductResult } from '../../src/run/results.js';
import {
  COLOR_STEPS,
  type ColorOptions,
  type ColorScale,
  colorScaleFor,
  colorSteps,
  colorTable,
} from '../../formats/plots/color-scale.js';
import { toScene } from '../frame.js';
import { middleOf, type Raster, rasterOf, type Selection } from '../raster.js';
import { disposable } from './disposal.js';
import { FRAGMENT_SHADER, VERTEX_SHADER } from './volume-shader.js';

export interface VolumeOptions extends Selection, ColorOptions {
  /** The optical depth across the volume at the strongest values. Default: 40. */
  readonly opticalDepth?: number;
}

export interface Volume extends Mesh<BoxGeometry, ShaderMaterial> {
  readonly colorScale: ColorScale;
}

/** The longest side of a 3-D texture that WebGL 2 devices accept. */
const MAX_VOXELS = 2048;
const MAX_STEPS = 192;

/** The colours, with the square root of the opacity in alpha. The value of the range nearest to zero is clear. */
function transferFunction({ colorMap, range: [low, high] }: ColorScale): DataTexture {
  const table = colorTable(colorMap).slice();
  const clear = Math.max(0, Math.min(1, -low / (high - low)));
  for (let step = 0; step < COLOR_STEPS; step++) {
    const strength = Math.abs(step / (COLOR_STEPS - 1) - clear) / Math.max(clear, 1 - clear);
    table[4 * step + 3] = 255 * strength ** 1.75;
  }
  return Object.assign(new DataTexture(table, COLOR_STEPS, 1), { colorSpace: SRGBColorSpace });
}

export function volumeFrom(raster: Raster, options: VolumeOptions = {}): Volume {
  const { shape, spacing, axes } = raster;
  const { opticalDepth = 40 } = options;
  if (shape.length !== 3 || Math.max(...shape) > MAX_VOXELS) {
    throw new InputError(
      `a shape of [${shape.join(', ')}] cannot be drawn as a volume. Give three axes, of up to 2,048 samples each.`,
    );
  }
  if (!(opticalDepth > 0 && opticalDepth < 1e6)) {
    throw new InputError(`opticalDepth: ${quote(opticalDepth)} is out of range. Give a number above 0 and under 1e6.`);
  }
  const colorScale = colorScaleFor(raster.values, options);
  const shares = new Data3DTexture(colorSteps(raster.values, colorScale), shape[2], shape[1], shape[0]);
  shares.format = RedFormat;
  const colors = transferFunction(colorScale);
  for (const texture of [shares, colors]) {
    texture.magFilter = texture.minFilter = LinearFilter;
    texture.needsUpdate = true;
  }
  const steps = Math.max(48, Math.min(MAX_STEPS, Math.max(...shape)));
  const material = new ShaderMaterial({
    vertexShader: VERTEX_SHADER,
    fragmentShader: FRAGMENT_SHADER,
    defines: { ABSORPTION: opticalDepth.toExponential() },
    uniforms: { shares: { value: shares }, colors: { value: colors }, steps: { value: steps } },
    side: BackSide,
    transparent: true,
    depthWrite: false,
  });
  const mesh = new Mesh(new BoxGeometry(), material);
  const [first, second, third] = axes.map((axis, k) =>
    new Point(...toScene(axis)).multiplyScalar(shape[k] * spacing[k]),
  );
  mesh.applyMatrix4(new Matrix4().makeBasis(third, second, first).setPosition(...toScene(middleOf(raster))));
  mesh.name = raster.name;
  return Object.assign(disposable(mesh), { colorScale });
}

/**
 * A computed volume in its true place, in metres. Weak values are clear, and strong ones glow. A `range` is in m-3.
 *
 * @example
 * const cube = await compute(model, { kind: 'volume', shape: [96, 96, 96], spacing: 100 });
 * scene.add(createVolume(cube, { opticalDepth: 20 }));
 */
export function createVolume(result: ProductResult, options: VolumeOptions = {}): Volume {
  return volumeFrom(rasterOf(result, options), options);
}
