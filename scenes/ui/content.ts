// What a page asks the 3-D scene to show, and how it should look.
import { addScaled, cross, subtract, type Vector3 } from '../../src/numerics/vector.js';
import { bulkOf, type ColorMapName, type ColorScale, colorScaleFor } from '../color-scale.js';
import type { EarthLayout } from '../earth-layout.js';
import { DEFAULT_THICKNESS } from '../objects/tubes.js';
import type { Exhibit, Setting } from '../preview-data/exhibit.js';
import type { Raster } from '../raster.js';
import { type Viewpoint, viewpointFacing } from '../viewpoint.js';
import type { ThemeName } from './theme.js';

/** A raster in the scene. */
export interface Sheet {
  readonly raster: Raster;
  readonly scale: ColorScale;
  /** Moves it from its true place, for an exploded view. */
  readonly shift?: Vector3;
  readonly label?: string;
}

export interface Content extends Setting {
  /** The camera goes to `home` when this changes. */
  readonly subject: string;
  readonly home: Viewpoint;
  readonly sheets: readonly Sheet[];
  readonly ray?: { readonly direction: Vector3; readonly from: number; readonly to: number };
  readonly earth?: EarthLayout;
  /** Shows the whole Earth in place of the box. */
  readonly fromSpace?: boolean;
}

export interface Look {
  readonly theme: ThemeName;
  readonly colorMap: ColorMapName | 'auto';
  readonly tubes: boolean;
  /** Cuts off the tubes between the camera and the first sheet. */
  readonly cutaway: boolean;
  readonly thickness: number;
}

export const DEFAULT_LOOK: Look = {
  theme: 'dark',
  colorMap: 'auto',
  tubes: true,
  cutaway: true,
  thickness: DEFAULT_THICKNESS,
};
export const SPACE_VIEWPOINT: Viewpoint = [18, 64, 1];

const OWN_MAPS: Record<string, ColorMapName> = { intensity: 'inferno', phase: 'viridis' };

/** Unless the user has chosen a map, zero gets the colour of the background, so that both signs stand out. */
export function scaleFor(name: string, range: ColorScale['range'], { colorMap, theme }: Look): ColorScale {
  const signed = theme === 'dark' ? 'ice-fire' : 'blue-red';
  const fitting = OWN_MAPS[name] ?? (range[1] <= 0 ? 'viridis' : range[0] < 0 ? signed : 'inferno');
  return { range, colorMap: colorMap === 'auto' ? fitting : colorMap };
}

function rangeOf({ name, values }: Raster): ColorScale['range'] {
  if (name !== 'intensity') return colorScaleFor(values).range;
  // Without scintillation there is only rounding, which must not be stretched into a pattern.
  const [low, high] = bulkOf(values);
  return [Math.min(low, 0.98), Math.max(high, 1.02)];
}

const scales = new WeakMap<Raster, { key: string; scale: ColorScale }>();

/** The same record for the same raster and choice, so that nothing is drawn again without need. */
export function scaleOf(raster: Raster, look: Look, range?: ColorScale['range']): ColorScale {
  const key = `${look.colorMap} ${look.theme}`;
  if (scales.get(raster)?.key !== key) {
    scales.set(raster, { key, scale: scaleFor(raster.name, range ?? rangeOf(raster), look) });
  }
  return scales.get(raster)!.scale;
}

export function contentOf(exhibit: Exhibit, look: Look, earth?: EarthLayout): Content {
  const { raster, bounds, ray, name } = exhibit;
  const reach = bounds.size[0] / 2 + 0.3 * Math.max(...bounds.size);
  // A screen is drawn where the ray's arrow ends, clear of the striations that it sums.
  const shift = ray && raster ? subtract(addScaled(bounds.center, ray, reach), raster.center) : undefined;
  return {
    ...exhibit,
    subject: `stored ${name}`,
    home: !ray && raster?.axes.length === 2 ? viewpointFacing(cross(raster.axes[0], raster.axes[1])) : [34, 20, 1],
    sheets: raster ? [{ raster, scale: scaleOf(raster, look), shift }] : [],
    ray: ray && { direction: ray, from: -0.7 * reach, to: reach },
    earth,
  };
}
