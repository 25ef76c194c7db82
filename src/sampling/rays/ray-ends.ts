import { reachAlong } from '../../medium/search-region.js';
import type { Kernel } from '../kernel.js';
import type { CrossSections } from './cross-sections.js';
import { selectedRegion } from './gathering.js';
import { type GridShape, selectOutline } from './ray-grid.js';

/**
 * Where a grid's rays start and where they end in (u, v), each as three bands for `splitBatches`. A striation that
 * touches neither place is crossed whole by any of those rays that meets it.
 */
export function endsOf(kernel: Kernel, sections: CrossSections, shape: GridShape): number[][] {
  selectOutline(kernel, shape);
  return [0, 1].map((share) => {
    const section = sections.at(share);
    kernel.wasm.setSegment(section, section, section, 0);
    const { u, v, spans, margin } = selectedRegion(kernel);
    const bands: number[] = [];
    for (let k = 0; k < 3; k++) {
      // The normals to the two sides, and the direction of the columns in case those sides are parallel.
      const x = k < 2 ? -spans[3 - 2 * k] : spans[2];
      const y = k < 2 ? spans[2 - 2 * k] : spans[3];
      const length = Math.sqrt(x * x + y * y);
      const nu = length > 0 ? x / length : 1;
      const nv = length > 0 ? y / length : 0;
      bands.push(nu, nv, nu * u + nv * v, reachAlong(spans, nu, nv) + margin);
    }
    return bands;
  });
}
