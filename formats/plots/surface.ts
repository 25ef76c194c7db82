// What a plot is drawn on. svg.ts and canvas.ts each provide one; lengths are in CSS pixels, with y downward.
import { SUPERSCRIPTS } from '../../src/base/format.js';

export interface Rectangle {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

export interface Paint {
  readonly stroke?: string;
  readonly width?: number;
  readonly dash?: readonly number[];
  readonly fill?: string;
  readonly fillOpacity?: number;
}

export interface TextStyle {
  readonly color: string;
  readonly size: number;
  /** Which part of the text lies at the given point. Vertically it is always centred. Default: `start`. */
  readonly anchor?: 'start' | 'middle' | 'end';
  readonly weight?: number;
  /** Turns the text to read from the bottom up. */
  readonly upright?: boolean;
}

/** Pixels in rows from the top. Each is an index into a palette of 256 RGBA colours. */
export interface IndexedImage {
  readonly width: number;
  readonly height: number;
  readonly indices: Uint8Array;
  readonly palette: Uint8Array;
}

export interface Surface {
  /** `outline` is SVG path data. */
  path(outline: string, paint: Paint): void;
  text(text: string, x: number, y: number, style: TextStyle): void;
  image(image: IndexedImage, box: Rectangle): void;
  /** Hides whatever `draw` puts outside the box. */
  clip(box: Rectangle, draw: () => void): void;
}

export interface PlotStyle {
  readonly ink: string;
  readonly muted: string;
  readonly grid: string;
  readonly band: string;
  /** For the series, in order. */
  readonly colors: readonly string[];
  /** Of the ticks' text. All margins follow from it. */
  readonly fontSize: number;
}

/** For a white page. The first six colours are Okabe and Ito's, which colour-blind readers can tell apart. */
export const PAPER_STYLE: PlotStyle = {
  ink: '#1c2330',
  muted: '#7b8596',
  grid: '#e3e7ed',
  band: '#eef3f9',
  colors: '#0072b2 #d55e00 #009e73 #cc79a7 #e69f00 #56b4e9 #5b3a9b #8c564b #8a9a00 #222222 #d1153f #00a3a8'.split(' '),
  fontSize: 13,
};

export const FONT_FAMILY = 'Inter, Helvetica, Arial, sans-serif';

const SUBSCRIPTS = '₀₁₂₃₄₅₆₇₈₉₋';
const SCRIPT_RUN = new RegExp(`([${SUPERSCRIPTS}]+|[${SUBSCRIPTS}]+)`);

export interface TextRun {
  readonly text: string;
  /** Both are shares of the font size. */
  readonly scale: number;
  readonly rise: number;
}

/** Fonts hold only a few raised and lowered digits, so these are drawn as small ordinary ones. */
export function textRuns(text: string): TextRun[] {
  return text.split(SCRIPT_RUN).flatMap((run, k): TextRun[] => {
    if (k % 2 === 0) return run ? [{ text: run, scale: 1, rise: 0 }] : [];
    const signs = SUPERSCRIPTS.includes(run[0]) ? SUPERSCRIPTS : SUBSCRIPTS;
    const digits = [...run].map((sign) => '0123456789−'[signs.indexOf(sign)]).join('');
    return [{ text: digits, scale: 0.75, rise: signs === SUPERSCRIPTS ? 0.36 : -0.2 }];
  });
}

/** An estimate that errs on the wide side, so that a layout does not depend on the fonts of the machine. */
export function textWidth(text: string, size: number): number {
  const widthOf = (letter: string): number =>
    /[ .,:;()|/iljtfr]/.test(letter) ? 0.34 : /[mwMW]/.test(letter) ? 0.9 : /[A-ZΔ]/.test(letter) ? 0.7 : 0.61;
  const runWidth = ({ text, scale }: TextRun): number => scale * [...text].reduce((sum, c) => sum + widthOf(c), 0);
  return size * textRuns(text).reduce((sum, run) => sum + runWidth(run), 0);
}

/** The text, or its start and an ellipsis if it is wider than `width`. */
export function shortened(text: string, size: number, width: number): string {
  if (textWidth(text, size) <= width) return text;
  const letters = [...text].slice(0, Math.ceil(width / (0.3 * size)));
  while (letters.length > 1 && textWidth(`${letters.join('')}…`, size) > width) letters.pop();
  return `${letters.join('')}…`;
}

const rounded = (value: number): number => Math.round(value * 10) / 10;

export const moveTo = (x: number, y: number): string => `M${rounded(x)} ${rounded(y)}`;
export const lineTo = (x: number, y: number): string => `L${rounded(x)} ${rounded(y)}`;
export const segment = (x1: number, y1: number, x2: number, y2: number): string => moveTo(x1, y1) + lineTo(x2, y2);

export const outlineOf = ({ left, top, width, height }: Rectangle): string =>
  `${moveTo(left, top)}h${rounded(width)}v${rounded(height)}h${-rounded(width)}z`;

export function ellipse(x: number, y: number, across: number, up = across): string {
  const [rx, ry] = [across, up].map(rounded);
  return `${moveTo(x - rx, y)}a${rx} ${ry} 0 1 0 ${2 * rx} 0a${rx} ${ry} 0 1 0 ${-2 * rx} 0`;
}
