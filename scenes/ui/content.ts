// What a page asks the 3-D scene to show, and how it should look.
import type { Vector3 } from '../../src/numerics/vector.js';
import { type ColorMapName, type ColorScale } from '../../formats/plots/color-scale.js';
import { defaultScale } from '../../formats/plots/grid-plot.js';
import type { EarthLayout } from '../earth-layout.js';
import { DEFAULT_THICKNESS } from '../objects/tubes.js';
import type { SceneBox } from '../preview-data/types.js';
import type { Raster } from '../raster.js';
import { type Viewpoint } from '../viewpoint.js';
import type { SkyContent } from './sky-objects.js';
import type { ThemeName } from './theme.js';

/** A raster in the scene. */
export interface PlacedRaster {
  readonly raster: Raster;
  readonly scale: ColorScale;
  /** Moves it from its true place, so that other things do not hide it. */
  readonly shift?: Vector3;
  readonly label?: string;
}

export interface Content extends SceneBox {
  /** The camera goes to `home` when this changes. */
  readonly subject: string;
  readonly home: Viewpoint;
  readonly rasters: readonly PlacedRaster[];
  readonly ray?: { readonly direction: Vector3; readonly from: number; readonly to: number };
  readonly earth?: EarthLayout;
  /** Shows the Earth in place of the box: all of it, or with `sky`, the region round the site. */
  readonly fromSpace?: boolean;
  readonly sky?: SkyContent;
}

export interface Look {
  readonly theme: ThemeName;
  readonly colorMap: ColorMapName | 'auto';
  readonly tubes: boolean;
  /** Cuts off the tubes between the camera and the first raster. */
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

export const LOOK_HELP: Readonly<Record<keyof Look, string>> = {
  theme: 'The light theme has a white background, for print.',
  colorMap: 'The colour map. “auto” gives zero the colour of the background.',
  tubes: 'Draws some of the striations as tubes along the magnetic field.',
  cutaway: 'Removes the tubes between you and the slice.',
  thickness: 'Tubes are drawn at this share of their true width, so that you can see between them.',
};

export const SPACE_NOTE = 'Field lines round the Earth. The thick one passes through the site.';

/** The whole Earth, with its field lines. */
export const spaceContent = (subject: string, earth?: EarthLayout): Content => ({
  subject,
  home: [18, 64, 1],
  bounds: { center: [0, 0, 0], size: [1, 1, 1] },
  fieldDirection: [0, 0, -1],
  rasters: [],
  earth,
  fromSpace: true,
});

const OWN_MAPS: Record<string, ColorMapName> = { intensity: 'inferno', phase: 'viridis' };

/** Unless the user has chosen a map, zero gets the colour of the background, so that both signs stand out. */
export function scaleFor(name: string, range: ColorScale['range'], { colorMap, theme }: Look): ColorScale {
  const signed = theme === 'dark' ? 'ice-fire' : 'blue-red';
  const fitting = OWN_MAPS[name] ?? (range[1] <= 0 ? 'viridis' : range[0] < 0 ? signed : 'inferno');
  return { range, colorMap: colorMap === 'auto' ? fitting : colorMap };
}

const scales = new WeakMap<Raster, { key: string; scale: ColorScale }>();

/** Returns the very same object while the raster and the look stay the same, so that nothing is redrawn needlessly. */
export function scaleOf(raster: Raster, look: Look, range?: ColorScale['range']): ColorScale {
  const key = `${look.colorMap} ${look.theme}`;
  if (scales.get(raster)?.key !== key) {
    scales.set(raster, {
      key,
      scale: scaleFor(raster.name, range ?? defaultScale(raster.name, raster.values).range, look),
    });
  }
  return scales.get(raster)!.scale;
}
