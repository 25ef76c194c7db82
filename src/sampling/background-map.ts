import { type BackgroundConfig, backgroundProfile, checkHeightCovered } from '../medium/background.js';
import type { Medium } from '../medium/medium.js';
import { heightFunction } from '../medium/strength.js';
import { fitPiecewiseChebyshev } from '../numerics/fit-piecewise-chebyshev.js';
import { gaussLegendre, integrate } from '../numerics/gauss-legendre.js';
import { type PiecewiseChebyshev, type Triple, valueAt } from '../numerics/piecewise-chebyshev.js';
import { type GriddedConfig, positionAt, type Sampling } from './grid.js';
import type { JobBackground } from './job.js';
import type { ScreenConfig } from './parameters.js';

const MESSAGE = 'the background changes too sharply over this grid. Use a smaller grid, or a smoother table.';

/** The error of heights, m, that lets an envelope's N0 · b be as exact as the striations are. Far away, rounding sets it. */
export function envelopeHeightTolerance({ structure, field }: Medium, { precision, center }: GriddedConfig): number {
  const isExact = structure.envelope && precision === 'float64' && field.kind === 'parallel';
  return isExact ? 1e-6 + 1e-13 * Math.hypot(...center) : Infinity;
}

/** The background's TEC varies slowly from ray to ray, so a few rays are integrated and the rest interpolated. */
function backgroundTec(
  config: BackgroundConfig,
  heights: PiecewiseChebyshev,
  screen: ScreenConfig,
  { upper }: Sampling,
  grain: Triple,
): PiecewiseChebyshev {
  const densityAt = backgroundProfile(config);
  const layerLength = screen.length / screen.layers;
  // A table has a corner at every row, so it gets many short panels and a looser fit.
  const [panelLength, order, tolerance] =
    config.kind === 'table' ? [Math.max(500, screen.length / 2000), 2, 1e-4] : [config.scaleHeight / 2, 6, 1e-7];
  const panels = Math.ceil(Math.min(layerLength / panelLength, 4000 / screen.layers));
  const rule = gaussLegendre(order);
  const valuesAt = ([, row, column]: Triple): number[] =>
    Array.from({ length: screen.layers }, (_, layer) => {
      const along = (plane: number): number => densityAt(valueAt(heights, 0, [plane, row, column]));
      let sum = 0;
      for (let k = 0; k < panels; k++)
        sum += integrate(along, layer - 0.5 + k / panels, layer - 0.5 + (k + 1) / panels, rule);
      return sum * layerLength;
    });
  const probes = [0, 0.5, 1].flatMap((i) =>
    [0, 0.5, 1].map((j) => Math.max(...valuesAt([0, i * upper[1], j * upper[2]]))),
  );
  const largest = Math.max(layerLength, ...probes);
  return fitPiecewiseChebyshev({
    lower: [0, 0, 0],
    upper: [0, upper[1], upper[2]],
    grain: [1, grain[1], grain[2]],
    tolerances: new Array<number>(screen.layers).fill(tolerance * largest),
    valuesAt,
    budget: 20_000,
    message: MESSAGE,
  });
}

export function backgroundFor(
  medium: Medium,
  product: GriddedConfig,
  sampling: Sampling,
  grain: Triple,
): JobBackground | undefined {
  const config = medium.config.background;
  if (!config) return undefined;
  const heightAt = heightFunction(medium, config);
  const heights = fitPiecewiseChebyshev({
    ...sampling,
    grain,
    tolerances: [Math.min(1e-3, envelopeHeightTolerance(medium, product))],
    valuesAt(index) {
      const height = heightAt(positionAt(sampling, index));
      checkHeightCovered(config, height, `a ${product.kind} reaches`);
      return [height];
    },
    budget: 200_000,
    message: MESSAGE,
  });
  return {
    config,
    heights,
    weightPerDensity: config.mode === 'scale' ? 1 / backgroundProfile(config)(heightAt([0, 0, 0])) : undefined,
    tec: product.kind === 'screen' ? backgroundTec(config, heights, product, sampling, grain) : undefined,
  };
}
