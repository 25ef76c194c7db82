// The description of a plot. It is plain data, and knows neither a file format nor where it will be drawn.
import type { ColorScale } from './color-scale.js';

export type Range = readonly [number, number];

export interface PlotAxis {
  readonly label: string;
  /** As a file states them, such as `m-3`. They are typeset when the axis is drawn. */
  readonly units: string;
  /** The values at the left and right, or at the bottom and top. Default: the range of the data. */
  readonly range?: Range;
  readonly log?: boolean;
  /** Puts ticks on whole numbers only, as for seeds. */
  readonly isWhole?: boolean;
  /** For seconds: the UTC time of the value 0, in ms since 1970. The ticks then show the time of day. */
  readonly epoch?: number;
  /** For an axis of names: the text at the values 0, 1, 2 and so on. */
  readonly names?: readonly string[];
}

/** A curve or a set of points. A NaN leaves a gap. */
export interface Series {
  /** The text in the legend. A series without one is not listed there. */
  readonly label?: string;
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
  /** An index into the style's colours, or one of its greys. */
  readonly color: number | 'ink' | 'muted';
  /** Default: `line`. `rings` are open circles, to mark a point. */
  readonly style?: 'line' | 'thin' | 'dashed' | 'dots' | 'rings';
  /** A value for each point, which then takes its colour from the plot's colour bar. */
  readonly values?: ArrayLike<number>;
  /** Draws each point as a translucent circle of this diameter, in the units of the axes. */
  readonly diameters?: ArrayLike<number>;
}

/** Evenly spaced samples, coloured by the plot's colour bar. A NaN is left blank. */
export interface PlotImage {
  readonly values: ArrayLike<number>;
  /** The number of samples along y and along x, and how far one step along each moves in `values`. */
  readonly shape: readonly number[];
  readonly stride: readonly number[];
  /** The outer edges of the first and the last sample. */
  readonly x: Range;
  readonly y: Range;
}

export interface ColorBar extends ColorScale {
  /** Spaces the image's colours evenly in the logarithm. */
  readonly log?: boolean;
  readonly label: string;
  readonly units: string;
}

/** Text beside a point. */
export interface Annotation {
  readonly text: string;
  readonly x: number;
  readonly y: number;
}

export interface Plot {
  readonly title?: string;
  readonly x: PlotAxis;
  readonly y: PlotAxis;
  readonly image?: PlotImage;
  readonly series?: readonly Series[];
  readonly annotations?: readonly Annotation[];
  readonly colorBar?: ColorBar;
  /** A range of x to shade, and its name in the legend. */
  readonly band?: { readonly range: Range; readonly label?: string };
  /** For a map: the length of one unit of x over that of one unit of y. It is kept unless it would leave a sliver. */
  readonly unitAspect?: number;
  /** Draws the sky as a disc: x is the azimuth and y the elevation, in degrees. */
  readonly isSky?: boolean;
}

/** The least and the greatest finite value, moved apart if they are equal. */
export function extentOf(...lists: readonly ArrayLike<number>[]): [number, number] {
  let [min, max] = [Infinity, -Infinity];
  for (const list of lists) {
    for (let k = 0; k < list.length; k++) {
      if (!Number.isFinite(list[k])) continue;
      if (list[k] < min) min = list[k];
      if (list[k] > max) max = list[k];
    }
  }
  if (min > max) return [0.1, 1];
  const margin = max - min <= 1e-12 * Math.abs(max) ? Math.abs(min) / 10 || 1 : 0;
  return [min - margin, max + margin];
}

/** The outer edges of the first and the last of some evenly spaced coordinates. */
export function edgesOf(values: ArrayLike<number>, step = 1): Range {
  const [first, last] = [values[0], values[values.length - 1]];
  const half = (values.length > 1 ? (last - first) / (values.length - 1) : step) / 2;
  return [first - half, last + half];
}
