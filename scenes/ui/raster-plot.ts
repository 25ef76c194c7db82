// A raster as a flat picture: a map if it has two axes, and a curve if it has one.
import { extent } from 'd3-array';
import { scaled, type Vector3 } from '../../src/numerics/vector.js';
import { gridAxes } from '../../src/sampling/grid.js';
import { colorize, type ColorScale } from '../color-scale.js';
import type { Raster } from '../raster.js';
import { element } from './dom.js';
import { drawColorBar, drawRuler, type Pen, type Rectangle, type Ruler, shareOf, stroke } from './sketch.js';
import type { Theme } from './theme.js';
import { bearingOf, scaledLabel, symbolOf } from './wording.js';

/** Where the samples were drawn. */
export interface Placement {
  readonly box: Rectangle;
  indexAt(x: number, y: number): number[];
  pointOf(index: readonly number[]): [number, number];
}

/** One axis of the raster along one side of the picture. */
interface Side {
  readonly axis: number;
  readonly flipped: boolean;
  readonly ruler: Ruler;
}

const MARGIN = { left: 46, right: 62, top: 7, bottom: 35 };
const MARGIN_UNDER_BAR = { ...MARGIN, right: 14, top: 49 };
/** A longer map is stretched across, as its rulers then show. */
const LONGEST_ASPECT = 5;

function sideOf(raster: Raster, axis: number, towards: (direction: Vector3) => number): Side {
  const { name, length, valueAt, direction } = gridAxes(raster)[axis];
  const flipped = towards(direction!) < 0;
  const [from, to] = [-0.5, length - 0.5].map((index) => valueAt(index) / 1000);
  // x, y and z are coordinates. Other axes are offsets from the centre, and count up the page or to the right.
  const isNamed = 'xyz'.includes(name);
  const sign = flipped && !isNamed ? -1 : 1;
  const label = `${isNamed ? `${name} ` : ''}${bearingOf(scaled(direction!, sign))} (km)`;
  return { axis, flipped, ruler: { label, range: flipped ? [sign * to, sign * from] : [from, to] } };
}

/** Up, or else north, is at the top of the picture, and east, or else south, at its right. */
const upness = ([x, , z]: Vector3): number => -x - 0.3 * z;
const rightness = ([, y, z]: Vector3): number => y + 0.3 * z;

function indexAlong({ axis, flipped }: Side, { shape }: Raster, share: number): number {
  return Math.max(0, Math.min(shape[axis] - 1, Math.floor((flipped ? 1 - share : share) * shape[axis])));
}

function shareAlong({ axis, flipped }: Side, { shape }: Raster, index: readonly number[]): number {
  const share = (index[axis] + 0.5) / shape[axis];
  return flipped ? 1 - share : share;
}

function fitted(size: number[], { left, right, top, bottom }: typeof MARGIN, aspect: number): Rectangle {
  const room = [size[0] - left - right, size[1] - top - bottom];
  const height = Math.max(10, Math.min(room[1], room[0] / aspect));
  const width = height * aspect;
  return { left: left + (room[0] - width) / 2, top: top + (room[1] - height) / 2, width, height };
}

/** One pixel to a sample, with the last axis across. */
export function rasterImage({ values, shape }: Raster, scale: ColorScale): HTMLCanvasElement {
  const canvas = element('canvas', { width: shape[1], height: shape[0] });
  const pixels = new ImageData(new Uint8ClampedArray(colorize(values, scale).buffer), shape[1]);
  canvas.getContext('2d', { willReadFrequently: true })!.putImageData(pixels, 0, 0);
  return canvas;
}

export interface Picture {
  readonly raster: Raster;
  readonly scale: ColorScale;
  readonly theme: Theme;
}

export function drawMap(
  pen: Pen,
  size: number[],
  { raster, scale, theme }: Picture,
  image: HTMLCanvasElement,
): Placement {
  const vertical = Math.abs(upness(raster.axes[0])) >= Math.abs(upness(raster.axes[1])) ? 0 : 1;
  const [across, up] = [sideOf(raster, 1 - vertical, rightness), sideOf(raster, vertical, upness)];
  const [wide, tall] = [across, up].map(({ axis }) => raster.shape[axis] * raster.spacing[axis]);
  const aspect = Math.max(1 / LONGEST_ASPECT, Math.min(LONGEST_ASPECT, wide / tall));
  // The colour bar goes beside the map, or over it where that leaves the map larger.
  const [beside, under] = [MARGIN, MARGIN_UNDER_BAR].map((margin) => fitted(size, margin, aspect));
  const box = under.width > beside.width ? under : beside;
  const { width, height } = box;

  pen.save();
  pen.translate(box.left + width / 2, box.top + height / 2);
  pen.scale(across.flipped ? -width : width, up.flipped ? height : -height);
  if (vertical === 1) pen.transform(0, 1, 1, 0, 0, 0);
  pen.imageSmoothingQuality = 'medium';
  pen.drawImage(image, -0.5, -0.5, 1, 1);
  pen.restore();
  drawRuler(pen, box, 'bottom', across.ruler, theme);
  drawRuler(pen, box, 'left', up.ruler, theme);
  const bar = { ...scale, symbol: symbolOf(raster.name), units: raster.units };
  const barPlace = box === under ? { top: box.top - 44, height: 7 } : { left: box.left + width + 7, width: 8 };
  drawColorBar(pen, { ...box, ...barPlace }, bar, theme);
  return {
    box,
    indexAt(x, y) {
      const found = [
        indexAlong(up, raster, 1 - (y - box.top) / height),
        indexAlong(across, raster, (x - box.left) / width),
      ];
      return vertical === 0 ? found : found.reverse();
    },
    pointOf: (index) => [
      box.left + width * shareAlong(across, raster, index),
      box.top + height * (1 - shareAlong(up, raster, index)),
    ],
  };
}

export function drawCurve(pen: Pen, size: number[], { raster, theme }: Picture): Placement {
  const { left, top } = MARGIN;
  const box = { left, top, width: size[0] - left - 16, height: size[1] - top - MARGIN.bottom };
  const across = sideOf(raster, 0, () => 1);
  const [low = 0, high = 0] = extent(raster.values);
  const { label, factor } = scaledLabel(symbolOf(raster.name), raster.units, [low, high]);
  const pad = (high - low) / 20 || factor;
  const ruler: Ruler = { label, range: [(low - pad) / factor, (high + pad) / factor] };
  const pointOf = (index: readonly number[]): [number, number] => [
    left + box.width * shareAlong(across, raster, index),
    top + box.height * (1 - shareOf(ruler, raster.values[index[0]] / factor)),
  ];
  pen.strokeStyle = theme.rule;
  pen.strokeRect(left, top, box.width, box.height);
  stroke(
    pen,
    Array.from(raster.values, (_, k) => pointOf([k])),
    theme.accent,
  );
  drawRuler(pen, box, 'bottom', across.ruler, theme);
  drawRuler(pen, box, 'left', ruler, theme);
  return { box, pointOf, indexAt: (x) => [indexAlong(across, raster, (x - left) / box.width)] };
}
