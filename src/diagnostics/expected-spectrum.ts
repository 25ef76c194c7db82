import { quote } from '../base/format.js';
import { InputError } from '../base/input-error.js';
import type { ProductInput } from '../config/products.js';
import { levelPower, sumOverLevels } from '../medium/levels.js';
import { sincSquared } from '../medium/path-transform.js';
import { tabulatedSquaredTransform } from '../medium/profile-transform.js';
import type { Model } from '../model/model.js';
import { gridAxes } from '../sampling/grid.js';
import { fieldViewOf, griddedProduct, type ViewOptions } from './field-view.js';
import { aliased, lineSpectrumOf } from './line-spectrum.js';

export interface ExpectedSpectrum2dOptions extends ViewOptions {
  /** Folds in what lies beyond the grid's Nyquist wavenumber, as a periodogram sees it. Default: true. */
  readonly aliasing?: boolean;
}

export interface ExpectedSpectrumOptions extends ExpectedSpectrum2dOptions {
  /** The grid axis to scan along: its name, or its index among the product's `axes`. Default: the last. */
  readonly axis?: number | string;
}

/** Below this sine of the angle to B, a line or a plane runs along the field. */
const ALONG_FIELD = 1e-9;

/**
 * The two-sided 1-D spectrum that a scan, slice, volume or screen has along one axis, on average over seeds: φ(q) of
 * (18) for density and of (4) for a screen, at any angle to B and to the ray. It is zero along B itself.
 * The product is one of the config's, by its name, or one written out as for `compute`. q is in rad/m, and the
 * spectrum is in the product's units squared, times m.
 *
 * @example
 * const spectrum = expectedSpectrum(model, { kind: 'scan', shape: [4096], spacing: 50 });
 * console.log(spectrum((2 * Math.PI) / 1000)); // m-5, at a scale of 1 km
 */
export function expectedSpectrum(
  model: Model,
  product: ProductInput | string,
  options: ExpectedSpectrumOptions = {},
): (q: number) => number {
  const grid = griddedProduct(model, product);
  const names = gridAxes(grid).map(({ name }) => name);
  const { axis = names.length - 1, aliasing = true } = options;
  const index = typeof axis === 'string' ? names.indexOf(axis) : axis;
  if (!(index in names)) throw new InputError(`axis: there is no ${quote(axis)}. Give one of ${names.join(', ')}.`);
  const { levels, axes, ray } = fieldViewOf(model, grid, options);
  const [u, v] = axes[index];
  const sine = Math.hypot(u, v);
  if (sine < ALONG_FIELD) return () => 0;
  const { tiling, cell, band } = model.structure;
  const across = lineSpectrumOf(levels, [u / sine, v / sine], ray, tiling === 'periodic' ? cell : undefined);
  const spectrum = (q: number): number => across(Math.abs(q) / sine) / sine;
  return aliasing ? aliased(spectrum, grid.spacing[index], 8 * band[1] * sine) : spectrum;
}

/**
 * The 2-D spectrum of a slice or a screen against the wavenumbers along its two axes: Φ(|M⁻ᵀκ|) / |det M| of (1), times
 * the sinc² of (4) for a screen. For a volume it is that of the planes of its last two axes.
 * Wavenumbers are in rad/m, and the spectrum is in the product's units squared, times m². Aliases come from up to
 * five times the Nyquist wavenumber.
 *
 * @example
 * const axes = [[1, 0, 0], [0, 1, 0]];
 * const spectrum = expectedSpectrum2d(model, { kind: 'slice', axes, shape: [256, 256], spacing: 50 });
 * console.log(spectrum(0.004, 0.002)); // m-4
 */
export function expectedSpectrum2d(
  model: Model,
  product: ProductInput | string,
  options: ExpectedSpectrum2dOptions = {},
): (first: number, second: number) => number {
  const grid = griddedProduct(model, product);
  if (grid.axes.length < 2) throw new InputError('a product with one axis has no 2-D spectrum. Use expectedSpectrum.');
  const { levels, axes, ray } = fieldViewOf(model, grid, options);
  const [[a, c], [b, d]] = axes.slice(-2);
  const determinant = a * d - b * c;
  if (Math.abs(determinant) < ALONG_FIELD) {
    throw new InputError('this plane holds B, so all its power lies on one line of wavenumbers. Use expectedSpectrum.');
  }
  const spectrum = (first: number, second: number): number => {
    const [ku, kv] = [(d * first - c * second) / determinant, (a * second - b * first) / determinant];
    const k = Math.sqrt(ku * ku + kv * kv);
    const plane = sumOverLevels(
      levels,
      (level) => levelPower(level) * level.scale ** 4 * tabulatedSquaredTransform(k * level.scale),
    );
    return (plane * sincSquared((ku * ray[0] + kv * ray[1]) / 2)) / Math.abs(determinant);
  };
  if (options.aliasing === false) return spectrum;
  const periods = grid.spacing.slice(-2).map((spacing) => (2 * Math.PI) / spacing);
  return (first, second) => {
    let sum = 0;
    for (let m = -2; m <= 2; m++) {
      for (let n = -2; n <= 2; n++) sum += spectrum(first + m * periods[0], second + n * periods[1]);
    }
    return sum;
  };
}
