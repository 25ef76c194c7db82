import { formatLength } from '../base/format.js';
import { ConfigError } from '../base/input-error.js';
import { interpolateLinearly } from '../numerics/interpolation.js';

/** Without a site the Earth is flat, and the height of a point is `originHeight` − x. */
export type BackgroundConfig = { readonly mode: 'add' | 'scale'; readonly originHeight?: number } & (
  | {
      readonly kind: 'chapman';
      readonly peakDensity: number;
      readonly peakHeight: number;
      readonly scaleHeight: number;
    }
  | { readonly kind: 'table'; readonly heights: readonly number[]; readonly densities: readonly number[] }
);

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

export const peakDensityOf = (background: BackgroundConfig): number =>
  background.kind === 'table' ? background.densities.reduce((a, b) => Math.max(a, b)) : background.peakDensity;

/** Refuses a height beyond the ends of a table, since extrapolating a profile would be a guess. */
export function checkHeightCovered(background: BackgroundConfig, height: number, what: string): void {
  if (background.kind !== 'table') return;
  const [lowest, highest] = [background.heights[0], background.heights[background.heights.length - 1]];
  if (height >= lowest - 1e-3 && height <= highest + 1e-3) return;
  throw new ConfigError(
    ['background'],
    `the table runs from ${formatLength(lowest)} to ${formatLength(highest)}, but ${what} ` +
      `a height of ${formatLength(height)}. Extend the table, or check its unit of height.`,
  );
}

/** A background that scales the striations is divided by its value at the origin, so that must not be zero. */
export function checkScaling(background: BackgroundConfig, originHeight: number): void {
  if (background.mode !== 'scale') return;
  checkHeightCovered(background, originHeight, 'the origin is at');
  if (backgroundProfile(background)(originHeight) >= 1) return;
  throw new ConfigError(
    ['background', 'mode'],
    `"scale" divides by the background at the origin, and there is none at ${formatLength(originHeight)}. ` +
      'Move the origin into the layer, or use "add".',
  );
}
