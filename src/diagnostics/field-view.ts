// How the axes and rays of a gridded product are oriented relative to the striations.
import { phasePerTec } from '../base/constants.js';
import { InputError } from '../base/input-error.js';
import type { ProductInput } from '../config/products.js';
import type { Level } from '../medium/levels.js';
import { equivalentPath, type PathGeometry, rayPath } from '../medium/ray-path.js';
import { contract } from '../medium/sheets.js';
import { isUniform, strengthOf } from '../medium/strength.js';
import type { Model } from '../model/model.js';
import { productOf } from '../model/resolve-product.js';
import { mean } from '../numerics/mean.js';
import { addScaled, subtract, type Vector3 } from '../numerics/vector.js';
import { resolvedLevels } from '../products/unresolved.js';
import { type GriddedConfig, samplingOf } from '../sampling/grid.js';
import type { ScreenConfig } from '../sampling/parameters.js';
import type { Vector2 } from './line-spectrum.js';
import { pointsOverGrid } from './points-over-grid.js';
import { checkPositive } from './rows.js';
import { checkChoice } from './tapers.js';

export interface ViewOptions {
  /** For a screen: the spectrum of phase at this frequency, in Hz. Default: the spectrum of TEC. */
  readonly frequency?: number;
  /** For a screen with layers: of one layer, as its arrays hold them (the default), or of their sum. */
  readonly path?: 'layer' | 'whole';
}

/** (u, v) are contracted coordinates here, in which striations are round. */
export interface FieldView {
  /** The amplitudes are in the product's units: they include the path, the phase per TEC and the local strength. */
  readonly levels: readonly Level[];
  /** How far u and v move for a metre on each axis. */
  readonly axes: readonly Vector2[];
  /** How far they move along the ray. Zero for density. */
  readonly ray: Vector2;
}

export function griddedProduct(model: Model, product: ProductInput | string): GriddedConfig {
  const config = productOf(model, product);
  if ('axes' in config) return config as GriddedConfig;
  throw new InputError(`a ${config.kind} has no expected spectrum. Give a scan, a slice, a volume or a screen.`);
}

/** Half the step of a central difference of the field's map, m. */
const HALF_STEP = 500;

/** How far (u, v) moves for a metre along a direction. */
function rateAt({ field, config }: Model, point: Vector3, direction: Vector3): Vector2 {
  const [from, to] = [-HALF_STEP, HALF_STEP].map((step) => field.toField(addScaled(point, direction, step)));
  const [u, v] = contract(config.structure.sheets, subtract(to, from));
  return [u / (2 * HALF_STEP), v / (2 * HALF_STEP)];
}

/** How a product sees the striations: the factor on their amplitudes, and where and how it crosses them. */
interface Sight {
  readonly gain: number;
  readonly point: Vector3;
  readonly ray: Vector2;
}

function densitySight(model: Model, product: GriddedConfig): Sight {
  if (isUniform(model, model.config.seed)) return { gain: 1, point: product.center, ray: [0, 0] };
  const strengthAt = strengthOf(model, model.config.seed);
  const squares = pointsOverGrid(product).map((point) => strengthAt(point, product.times?.start) ** 2);
  return { gain: Math.sqrt(mean(squares)), point: product.center, ray: [0, 0] };
}

const MAX_LAYERS = 8;

/** The rays of all layers, over the grid, are replaced by one uniform ray that has their mean effect. */
function screenSight(model: Model, screen: ScreenConfig, layers: number): Sight {
  const { direction, times } = screen;
  const { seed } = model.config;
  const length = screen.length / layers;
  const count = Math.min(layers, MAX_LAYERS);
  const offsets = Array.from({ length: count }, (_, k) => screen.length * ((k + 0.5) / count - 0.5));
  const centers = isUniform(model, seed) ? [screen.center] : pointsOverGrid(screen);
  const { band } = model.structure;
  const middleScale = (2 * Math.PI) / Math.sqrt(band[0] * band[1]);
  const rays = centers.flatMap((center) =>
    offsets.map((offset) => {
      const geometry: PathGeometry = { center: addScaled(center, direction, offset), direction, length };
      const path = rayPath(model, geometry, { time: times?.start, seed });
      const moment = path.segments.reduce((sum, segment) => sum + segment.weight * (offset + segment.offset), 0);
      const weight = path.segments.reduce((sum, segment) => sum + segment.weight, 0);
      return { ...equivalentPath(path, middleScale), weight, moment };
    }),
  );
  const gain = mean(rays.map((ray) => ray.gain));
  if (gain === 0) return { gain, point: screen.center, ray: [0, 0] };
  const crossing = gain / mean(rays.map((ray) => ray.gain / (ray.crossing + middleScale))) - middleScale;
  const offset = mean(rays.map((ray) => ray.moment)) / mean(rays.map((ray) => ray.weight));
  const point = addScaled(screen.center, direction, offset);
  // Where the ray touches a curved field line, (u, v) stands still, and the path's end shows which way it goes.
  const rates = [0, length / 2].map((step) => rateAt(model, addScaled(point, direction, step), direction));
  const [u, v] = Math.hypot(...rates[0]) * length > crossing / 4 ? rates[0] : rates[1];
  const scale = Math.max(0, crossing) / (Math.hypot(u, v) || 1);
  return { gain: Math.sqrt(gain), point, ray: [u * scale, v * scale] };
}

/** Curved field lines are taken as straight, with the directions and the spacing that they have at the centre. */
export function fieldViewOf(
  model: Model,
  product: GriddedConfig,
  { frequency, path = 'layer' }: ViewOptions,
): FieldView {
  checkChoice('path', path, ['layer', 'whole']);
  if (product.kind !== 'screen' && frequency !== undefined) {
    throw new InputError(`frequency: a ${product.kind} has no phase. Leave it out.`);
  }
  const { gain, point, ray } =
    product.kind === 'screen'
      ? screenSight(model, product, path === 'layer' ? product.layers : 1)
      : densitySight(model, product);
  const factor = gain * (frequency === undefined ? 1 : -phasePerTec(checkPositive('frequency', frequency)));
  const levels = product.unresolved === 'omit' ? resolvedLevels(model, samplingOf(product)) : model.structure.levels;
  return {
    levels: levels.map((level) => ({ ...level, amplitude: level.amplitude * factor })),
    axes: product.axes.map((axis) => rateAt(model, point, axis)),
    ray,
  };
}
