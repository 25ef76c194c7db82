// The colour maps, and how values are placed on them. Plots and 3-D objects share them.
import { hcl } from 'd3-color';
import { scaleLinear } from 'd3-scale';
import {
  interpolateCividis,
  interpolateGreys,
  interpolateInferno,
  interpolateRdBu,
  interpolateViridis,
} from 'd3-scale-chromatic';
import { quote } from '../../src/base/format.js';
import { InputError } from '../../src/base/input-error.js';

/** Dark at zero, for dark backgrounds. CIE lightness rises evenly, and alike on both sides. */
function interpolateIceFire(share: number): string {
  const strength = Math.abs(2 * share - 1);
  const [hue, chroma] = share < 0.5 ? [285 - 75 * strength, 46] : [15 + 68 * strength, 68];
  return hcl(hue, chroma * Math.sin(2.5 * strength ** 0.8), 9 + 80 * strength).formatHex();
}

/** For points and thin lines: none of its colours fades into a white or a dark background. */
const interpolateBlueAmberRed = scaleLinear(
  [0, 0.25, 0.5, 0.75, 1],
  ['#2f7fd6', '#4fbcc4', '#ecc52f', '#f07d1a', '#e01e37'],
);

export type ColorMapName = 'viridis' | 'inferno' | 'cividis' | 'blue-red' | 'ice-fire' | 'gray' | 'blue-amber-red';

const COLOR_MAPS: Record<ColorMapName, (share: number) => string> = {
  viridis: interpolateViridis,
  inferno: interpolateInferno,
  cividis: interpolateCividis,
  'blue-red': (share: number) => interpolateRdBu(1 - share),
  'ice-fire': interpolateIceFire,
  gray: (share: number) => interpolateGreys(1 - share),
  'blue-amber-red': interpolateBlueAmberRed,
};

export const COLOR_MAP_NAMES = Object.keys(COLOR_MAPS) as ColorMapName[];

/** A colour map, and the values that its two ends stand for. */
export interface ColorScale {
  readonly colorMap: ColorMapName;
  /** The values at the two ends of the map, in the quantity's units. */
  readonly range: readonly [number, number];
}

/** By default, values of both signs get `blue-red` about zero, and others `viridis`. */
export type ColorOptions = Partial<ColorScale>;

export const COLOR_STEPS = 256;
const tables = new Map<ColorMapName, Uint8Array>();

/** d3 gives either #rrggbb or rgb(r, g, b). */
const channelsOf = (color: string): number[] =>
  color.startsWith('#') ? color.match(/\w\w/g)!.map((pair) => parseInt(pair, 16)) : color.match(/\d+/g)!.map(Number);

/** RGBA bytes in sRGB, from the low end. */
export function colorTable(name: ColorMapName): Uint8Array {
  if (!Object.hasOwn(COLOR_MAPS, name)) {
    throw new InputError(`colorMap: ${quote(name)} is not a choice. Use one of: ${COLOR_MAP_NAMES.join(', ')}.`);
  }
  if (!tables.has(name)) {
    const colorAt = (_: unknown, step: number): number[] => [
      ...channelsOf(COLOR_MAPS[name](step / (COLOR_STEPS - 1))),
      255,
    ];
    tables.set(name, Uint8Array.from(Array.from({ length: COLOR_STEPS }, colorAt).flat()));
  }
  return tables.get(name)!;
}

/** This share of the values lies beyond each end of a default range, so that outliers do not wash out the rest. */
const CLIPPED_SHARE = 0.002;
const MAX_SORTED = 4096;

/** The least and the greatest finite value, leaving out the outliers. Large arrays are sampled. */
export function robustRange(values: ArrayLike<number>): [number, number] {
  // Steps of the golden ratio visit a grid evenly, whatever its shape.
  const picked =
    values.length <= MAX_SORTED
      ? Float64Array.from(values)
      : Float64Array.from(
          { length: MAX_SORTED },
          (_, k) => values[Math.floor(((k * 0.6180339887) % 1) * values.length)],
        );
  const sorted = picked.filter(Number.isFinite).sort();
  const clipped = Math.floor(CLIPPED_SHARE * sorted.length);
  return [sorted[clipped] ?? 0, sorted[sorted.length - 1 - clipped] ?? 1];
}

/** Fills in what the options leave open. Values of both signs get a range that is symmetric about zero. */
export function colorScaleFor(values: ArrayLike<number>, { colorMap, range }: ColorOptions = {}): ColorScale {
  if (range && !(range[0] < range[1] && Number.isFinite(range[1] - range[0]))) {
    throw new InputError(`range: ${quote(range)} is empty. Give two numbers, the lower first.`);
  }
  const [low, high] = robustRange(values);
  const largest = Math.max(-low, high) || 1;
  const signed = low < 0 && high > 0;
  const flat = high - low <= 1e-6 * largest;
  const fitted: [number, number] = signed ? [-largest, largest] : flat ? [low - largest, high + largest] : [low, high];
  return { colorMap: colorMap ?? (signed ? 'blue-red' : 'viridis'), range: range ?? fitted };
}

/** Each value's place in the colour table. */
export function colorSteps(values: ArrayLike<number>, { range: [low, high] }: ColorScale): Uint8Array {
  const steps = new Uint8ClampedArray(values.length);
  const gain = (COLOR_STEPS - 1) / (high - low);
  for (let k = 0; k < values.length; k++) steps[k] = (values[k] - low) * gain;
  return new Uint8Array(steps.buffer);
}

/** RGBA bytes for each value. */
export function colorize(values: ArrayLike<number>, scale: ColorScale): Uint8Array<ArrayBuffer> {
  const table = new Uint32Array(colorTable(scale.colorMap).buffer);
  const steps = colorSteps(values, scale);
  const pixels = new Uint32Array(steps.length);
  for (let k = 0; k < steps.length; k++) pixels[k] = table[steps[k]];
  return new Uint8Array(pixels.buffer);
}

/** The colour of one value, as CSS text. */
export const colorOf = (value: number, scale: ColorScale): string =>
  `rgb(${colorize([value], scale).subarray(0, 3).join()})`;

/** The scale for S4. It reaches at least 0.2, so that a quiet sky does not look disturbed, and at most 1. */
export const s4Scale = (highest: number): ColorScale => ({
  colorMap: 'blue-amber-red',
  range: [0, Math.max(0.2, Math.min(1, Math.ceil(10 * highest) / 10))],
});
