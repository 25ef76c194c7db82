import type { Precision } from '../arrays/quantity.js';
import { type Level, sumOverLevels } from '../medium/levels.js';
import { mappedPoint } from './field-map.js';
import { cornersOf, type GriddedConfig, type Sampling } from './grid.js';
import type { FieldMap } from './job.js';

/** The least that values must vary over a grid, as a share of their standard deviation, to hide float32's errors. */
const MIN_VARIATION = 0.1;

/**
 * The fast kernels err by about 2e-7 of each striation. A grid far smaller than its striations holds nearly one value,
 * in which they may cancel by chance and leave that error large beside the peak. Such a grid is worked in float64.
 */
export function arithmeticFor(
  levels: readonly Level[],
  product: GriddedConfig,
  sampling: Sampling,
  map: FieldMap,
): Precision {
  if (product.precision === 'float64') return 'float64';
  const corners = cornersOf(sampling).map((index) => mappedPoint(map, index));
  // Corners 0 and 1 differ in their plane alone, so for a screen they are the two ends of a ray.
  const [pathU, pathV] = [0, 1].map((k) => (product.kind === 'screen' ? corners[1][k] - corners[0][k] : 0));
  const path = Math.hypot(pathU, pathV);
  const extent = Math.max(
    ...corners.map(([u, v], k) => {
      const from = corners[product.kind === 'screen' ? k & 1 : 0];
      const [du, dv] = [u - from[0], v - from[1]];
      return path > levels[0].scale / 1000 ? Math.abs(du * pathV - dv * pathU) / path : Math.hypot(du, dv);
    }),
  );
  const variance = ({ numberDensity, amplitude, scale }: Level): number =>
    (numberDensity * (amplitude * scale) ** 2 * scale) / (scale + path);
  const varying = sumOverLevels(levels, (level) => variance(level) * Math.min(1, ((3 * extent) / level.scale) ** 2));
  return varying < MIN_VARIATION ** 2 * sumOverLevels(levels, variance) ? 'float64' : 'float32';
}
