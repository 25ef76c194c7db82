import { addScaled, type Vector3 } from '../numerics/vector.js';
import type { GriddedConfig } from '../sampling/grid.js';

const POINTS_PER_AXIS = 7;

/** A few points spread evenly over a grid, at which to sample quantities that vary slowly across it. */
export function pointsOverGrid({ center, axes, shape, spacing }: GriddedConfig): Vector3[] {
  return axes.reduce(
    (points, axis, k) =>
      points.flatMap((point) =>
        Array.from({ length: POINTS_PER_AXIS }, (_, step) =>
          addScaled(point, axis, ((step + 0.5) / POINTS_PER_AXIS - 0.5) * (shape[k] - 1) * spacing[k]),
        ),
      ),
    [center],
  );
}
