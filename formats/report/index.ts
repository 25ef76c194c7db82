// Pictures of an output file. The plotting code is loaded only when one of these functions is called.
import type { ReadOptions } from '../hdf5/output.js';
import type { ColorMapName } from '../plots/color-scale.js';

export interface ReportOptions extends ReadOptions {
  /** Replace existing files. */
  readonly force?: boolean;
  /** A folder in which to write each figure as an SVG file too. */
  readonly figures?: string;
}

export interface ReportResult {
  /** The figures' names. Each is the name of its SVG file, without the ending. */
  readonly figures: readonly string[];
}

/**
 * Writes one HTML page about an output file, with maps and series of every product, and its spectra against theory.
 * The page needs no network. Only excerpts of the file are read, so it may be of any size.
 *
 * @example
 * await writeReport('l1.h5', 'l1.html', { figures: 'figures' });
 */
export async function writeReport(input: string, path: string, options: ReportOptions = {}): Promise<ReportResult> {
  return (await import('./report.js')).makeReport(input, path, options);
}

export interface PlotOptions extends ReadOptions {
  /** Default: the file's observation, or else its propagation, or else one of its grids. */
  readonly product?: string;
  /** Draws this variable, by its name in the file, in place of the product's overview. */
  readonly variable?: string;
  /** Draws one of the report's figures, such as `spectrum`, in place of the overview. */
  readonly figure?: string;
  /**
   * By the name of an axis, the value to show or a range `FROM..TO`. A number is in SI units, or degrees. Text may
   * carry a unit or be a name: `{ frequency: 'L2', source: 'G05', time: '22:05', y: '-2 km..2 km' }`.
   */
  readonly at?: Readonly<Record<string, number | string | undefined>>;
  /** By the name of an axis, the one sample to show, counted from 0. */
  readonly index?: Readonly<Record<string, number>>;
  readonly colorMap?: ColorMapName;
  /** The ends of the colour bar, or else of the vertical axis, in SI units; in dB for a series of intensity. */
  readonly range?: readonly [number, number];
  /** The width and the height of the picture, in pixels. */
  readonly size?: readonly [number, number];
  /** A heading above the plots. */
  readonly title?: string;
  /** Replace an existing file. */
  readonly force?: boolean;
}

export interface PlotResult {
  /** The product that was drawn. */
  readonly product: string;
  /** All of the file's products. */
  readonly products: readonly string[];
  /** For each figure, what it shows and how its samples were chosen. */
  readonly captions: readonly string[];
}

/**
 * Draws one product of an output file, with labelled axes, as PNG or SVG by the ending of `path`. It needs no browser
 * and no installed fonts.
 *
 * @example
 * await writePlot('l1.h5', 'phase.png', { product: 'l1', at: { y: '-2 km..2 km' } });
 */
export async function writePlot(input: string, path: string, options: PlotOptions = {}): Promise<PlotResult> {
  return (await import('./plot-file.js')).makePlot(input, path, options);
}
