import type { BackgroundConfig } from '../config/types.js';
import { interpolateLinearly } from '../numerics/interpolation.js';

/** The undisturbed electron density (m-3) against height (m). */
export function backgroundProfile(background: BackgroundConfig): (height: number) => number {
  if (background.kind === 'table') {
    const { heights, densities } = background;
    return (height) => Math.max(0, interpolateLinearly(heights, densities, height));
  }
  const { peakDensity, peakHeight, scaleHeight } = background;
  return (height) => {
    const z = (height - peakHeight) / scaleHeight;
    return peakDensity * Math.exp((1 - z - Math.exp(-z)) / 2);
  };
}
