import { interpolateRdBu, interpolateViridis } from 'd3-scale-chromatic';
import type { Axis, Quantity } from '../../src/arrays/quantity.js';
import { type Area, type AxisPlan, drawAxis, extentOf, inArea, sheet, SHEET_WIDTH } from './frame.js';
import { element, type Markup } from './markup.js';
import { paletteImage } from './png.js';

const DIRECTIONS: Readonly<Record<string, string>> = { x: 'x, down', y: 'y, east', z: 'z, south' };

export const axisLabel = ({ name }: Axis): string => DIRECTIONS[name] ?? name;

/** The library gives some colours as #rrggbb and others as rgb(r, g, b). */
function paletteOf(colourAt: (share: number) => string): Uint8Array {
  const channels = (colour: string): number[] =>
    colour.startsWith('#') ? [...Buffer.from(colour.slice(1), 'hex')] : colour.match(/\d+/g)!.map(Number);
  return Uint8Array.from(Array.from({ length: 256 }, (_, k) => channels(colourAt(k / 255))).flat());
}

/** To the outer edges of the end samples. */
function spanOf({ values }: Axis): [number, number] {
  const half = (values[values.length - 1] - values[0]) / (2 * (values.length - 1));
  return [values[0] - half, values[values.length - 1] + half];
}

/** True to scale, unless that would leave a sliver. */
export function mapArea(across: number, up: number): Area {
  const [widest, tallest] = [SHEET_WIDTH - 178, 290];
  const aspect = Math.max(0.45, Math.min(4, across / up));
  const width = Math.min(widest, tallest * aspect);
  return {
    left: 72 + (widest - width) / 2,
    top: 35 + Math.max(0, 150 - width / aspect) / 2,
    width,
    height: width / aspect,
  };
}

export const mapHeight = ({ height }: Area): number => Math.max(150, height) + 88;

function image({ width, height }: Area, url: string, isCoarse: boolean): Markup {
  const style = isCoarse ? 'image-rendering:pixelated' : undefined;
  return element('image', { width, height, preserveAspectRatio: 'none', style, 'xlink:href': url });
}

/** Values of both signs get a diverging scale about zero, unless `range` is given. Down and south are drawn downward. */
export function mapPlot(
  title: string,
  label: string,
  { values, axes, units }: Quantity,
  range?: readonly [number, number],
): Markup {
  const names = axes.map(({ name }) => name.replace(/^k/, ''));
  const [first, second] = axes.map(spanOf).map(([from, to]) => to - from);
  const vertical = ['x', 'z'].map((name) => names.indexOf(name)).find((k) => k >= 0) ?? (first > 2 * second ? 1 : 0);
  const [up, across] = [axes[vertical], axes[1 - vertical]];
  const isDownward = ['x', 'z'].includes(names[vertical]);
  const [least, most] = range ?? extentOf(values.data);
  const isSigned = !range && least < -most / 10 && most > -least / 10;
  const [from, to] = isSigned ? [-Math.max(most, -least), Math.max(most, -least)] : [least, most];
  const palette = paletteOf(isSigned ? (share) => interpolateRdBu(1 - share) : interpolateViridis);
  const upright = (vertical === 0 ? values : values.transpose(1, 0)).step(isDownward ? 1 : -1, 1);
  const [rows, columns] = upright.shape;
  const url = paletteImage(
    columns,
    rows,
    palette,
    (row, column) => (255 * (upright.get(row, column) - from)) / (to - from),
  );
  const [[left, right], [start, end]] = [spanOf(across), spanOf(up)];
  const area = mapArea(right - left, end - start);
  const bar = { left: area.left + area.width + 18, top: 35, width: 12, height: Math.max(150, area.height) };
  const planOf = (axis: Axis, ends: [number, number]): AxisPlan => ({
    label: axisLabel(axis),
    units: axis.units,
    range: ends,
  });
  return sheet(
    title,
    mapHeight(area),
    inArea(area, image(area, url, columns < area.width && rows < area.height)),
    drawAxis(planOf(across, [left, right]), area, 'bottom'),
    drawAxis(planOf(up, isDownward ? [end, start] : [start, end]), area, 'left'),
    inArea(
      bar,
      image(
        bar,
        paletteImage(1, 256, palette, (row) => 255 - row),
        true,
      ),
    ),
    drawAxis({ label, units, range: [from, to] }, bar, 'right'),
  );
}
