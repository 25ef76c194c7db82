// How a gridded product lies to the striations.
import { phasePerTec } from '../base/constants.js';
import { InputError } from '../base/input-error.js';
import type { ProductInput } from '../config/products.js';
import type { Level } from '../medium/levels.js';
import { strengthOf } from '../medium/strength.js';
import type { Model } from '../model/model.js';
import { productOf } from '../model/resolve-product.js';
import { mean } from '../numerics/mean.js';
import { addScaled, scaled, type Vector3 } from '../numerics/vector.js';
import type { GriddedConfig } from '../sampling/grid.js';
import type { Vector2 } from './line-spectrum.js';
import { checkPositive } from './rows.js';
import { checkChoice } from './tapers.js';

export interface ViewOptions {
  /** For a screen: the spectrum of phase at this frequency, in Hz. Default: the spectrum of TEC. */
  readonly frequency?: number;
  /** For a screen with layers: of one layer, as its arrays hold them (the default), or of their sum. */
  readonly path?: 'layer' | 'whole';
}

export interface FieldView {
  /** With amplitudes in the product's units: times the path, the phase per TEC, and any fading along B. */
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

const midpoints = (count: number): number[] => Array.from({ length: count }, (_, k) => (k + 0.5) / count - 0.5);

/** Over the grid: the mean square of the strength along each ray, and the square of its mean along each ray. */
function meanStrengths(model: Model, product: GriddedConfig, ray: Vector3, layers: number): [number, number] {
  if (model.structure.length === undefined && model.config.background?.mode !== 'scale') return [1, 1];
  const strength = strengthOf(model);
  const spread = (points: Vector3[], span: Vector3, count: number): Vector3[] =>
    points.flatMap((point) => midpoints(count).map((share) => addScaled(point, span, share)));
  const centres = product.axes.reduce(
    (points, axis, k) => spread(points, scaled(axis, (product.shape[k] - 1) * product.spacing[k]), 7),
    spread([product.center], scaled(ray, layers), Math.min(layers, 8)),
  );
  const rays = centres.map((centre) => spread([centre], ray, product.kind === 'screen' ? 12 : 1).map(strength));
  return [mean(rays.flat().map((value) => value ** 2)), mean(rays.map((values) => mean(values) ** 2))];
}

/** About the distance over which one striation stays correlated with itself, in widths. */
const CORRELATION_LENGTH = 0.45;

/** Curved field lines are taken as straight, with the directions and the spacing that they have at the centre. */
export function fieldViewOf(
  model: Model,
  product: GriddedConfig,
  { frequency, path = 'layer' }: ViewOptions,
): FieldView {
  checkChoice('path', path, ['layer', 'whole']);
  const screen = product.kind === 'screen' ? product : undefined;
  if (!screen && frequency !== undefined)
    throw new InputError(`frequency: a ${product.kind} has no phase. Leave it out.`);
  const layers = screen && path === 'layer' ? screen.layers : 1;
  const length = screen ? screen.length / layers : 1;
  const ray = scaled(screen?.direction ?? [0, 0, 0], length);
  const moved = (direction: Vector3): Vector2 => {
    const [from, to] = [-500, 500].map((reach) => model.field.toField(addScaled(product.center, direction, reach)));
    return [(to[0] - from[0]) / 1000, (to[1] - from[1]) / 1000];
  };
  const [du, dv] = moved(screen?.direction ?? [0, 0, 0]).map((value) => value * length);
  const gain = length * (frequency === undefined ? 1 : -phasePerTec(checkPositive('frequency', frequency)));
  const [incoherent, coherent] = meanStrengths(model, product, ray, layers);
  const levels = model.structure.levels.map((level) => {
    const coherence = 1 / (1 + Math.hypot(du, dv) / (CORRELATION_LENGTH * level.scale));
    return {
      ...level,
      amplitude: level.amplitude * gain * Math.sqrt(incoherent + (coherent - incoherent) * coherence),
    };
  });
  return { levels, axes: product.axes.map(moved), ray: [du, dv] };
}
