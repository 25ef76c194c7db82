// The axes and the sheet that every figure is drawn on.
import { scaleLinear, scaleLog } from 'd3-scale';
import { superscript, typesetUnits } from '../../src/base/format.js';
import { type Content, element, type Markup } from './markup.js';

export interface AxisPlan {
  readonly label: string;
  readonly units: string;
  /** From left to right, or from bottom to top. */
  readonly range: readonly [number, number];
  readonly log?: boolean;
}

export interface Area {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

export const INK = '#1c2330';
export const SHEET_WIDTH = 560;

/** From a value to pixels, counted from the area's left or top. */
export function scaleOf({ range, log }: AxisPlan, from: number, to: number): (value: number) => number {
  return (log ? scaleLog() : scaleLinear()).domain(range).range([from, to]);
}

interface Ticks {
  readonly title: string;
  readonly marks: readonly { readonly value: number; readonly text?: Content }[];
}

const titled = (label: string, units: string): string => (units ? `${label} (${units})` : label);
const signed = (text: string | number): string => String(text).replace('-', '−');

function logTicks({ label, units, range }: AxisPlan, isLevel: boolean): Ticks {
  const [least, most] = [Math.min(...range), Math.max(...range)];
  const [first, last] = [Math.floor(Math.log10(least)), Math.ceil(Math.log10(most))];
  const every = Math.ceil((last - first) / 8);
  const marks = Array.from({ length: last - first + 1 }, (_, k) => first + k).flatMap((power) =>
    (last - first > 8 ? [1] : [1, 2, 3, 4, 5, 6, 7, 8, 9]).map((digit) => {
      const isNamed =
        digit === 1 ? power % every === 0 : most < (isLevel ? 30 : 10) * least && (digit === 2 || digit === 5);
      const text = [digit > 1 ? `${digit}×10` : '10', element('tspan', { dy: -5, 'font-size': 10 }, signed(power))];
      return { value: digit * 10 ** power, ...(isNamed && { text }) };
    }),
  );
  return {
    title: titled(label, typesetUnits(units)),
    marks: marks.filter(({ value }) => value >= least * 0.999 && value <= most * 1.001),
  };
}

/** Long lengths go into km, and other large or small numbers give a power of ten to the title. */
function linearTicks({ label, units, range }: AxisPlan, count: number): Ticks {
  const largest = Math.max(...range.map(Math.abs));
  const inKm = units === 'm' && largest >= 2000;
  const power = inKm ? 3 : largest >= 1e4 || largest < 1e-2 ? Math.floor(Math.log10(largest)) : 0;
  const scale = scaleLinear().domain(range.map((end) => end / 10 ** power));
  const isLong = scale.tickFormat(count)(scale.domain()[1]).length > 6;
  const shown = inKm ? 'km' : `${power ? `10${superscript(power)} ` : ''}${typesetUnits(units)}`.trim();
  const wanted = isLong ? Math.min(count, 4) : count;
  const marks = scale
    .ticks(wanted)
    .map((tick) => ({ value: tick * 10 ** power, text: signed(scale.tickFormat(wanted, 'f')(tick)) }));
  return { title: titled(label, shown), marks };
}

export const line = (x1: number, y1: number, x2: number, y2: number, stroke = INK): Markup =>
  element('line', { x1, y1, x2, y2, stroke });

export function drawAxis(
  plan: AxisPlan,
  { left, top, width, height }: Area,
  side: 'bottom' | 'left' | 'right',
  grid = false,
): Markup[] {
  const isLevel = side === 'bottom';
  const { title, marks } = plan.log
    ? logTicks(plan, isLevel)
    : linearTicks(plan, Math.max(3, isLevel ? width / 70 : height / 45));
  const place = isLevel ? scaleOf(plan, left, left + width) : scaleOf(plan, top + height, top);
  const [edge, outward] = { bottom: [top + height, 1], left: [left, -1], right: [left + width, 1] }[side];
  const drawn = marks.flatMap(({ value, text }) => {
    const [at, end] = [place(value), edge + outward * (text ? 5 : 3)];
    const tick = isLevel ? line(at, edge, at, end) : line(edge, at, end, at);
    if (!text) return [tick];
    const rule = isLevel ? line(at, top, at, edge, '#e6e9ee') : line(left, at, left + width, at, '#e6e9ee');
    const position = isLevel
      ? { x: at, y: edge + 21, 'text-anchor': 'middle' }
      : { x: edge + 8 * outward, y: at + 4.5, 'text-anchor': side === 'left' ? 'end' : 'start' };
    return [...(grid ? [rule] : []), tick, element('text', position, text)];
  });
  const transform = isLevel
    ? `translate(${left + width / 2} ${edge + 41})`
    : `translate(${edge + (side === 'left' ? -54 : 62)} ${top + height / 2}) rotate(-90)`;
  return [...drawn, element('text', { transform, 'text-anchor': 'middle', 'font-size': 14 }, title)];
}

/** Clips its content, whose coordinates start at the area's corner, and draws a border round it. */
export function inArea({ left: x, top: y, width, height }: Area, ...content: Content[]): Markup[] {
  return [
    element('svg', { x, y, width, height }, content),
    element('rect', { x, y, width, height, fill: 'none', stroke: INK }),
  ];
}

/** A whole SVG document, which stands alone or inside a page. */
export function sheet(title: string, height: number, ...content: Content[]): Markup {
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    'xmlns:xlink': 'http://www.w3.org/1999/xlink',
    width: SHEET_WIDTH,
    height: Math.round(height),
    viewBox: `0 0 ${SHEET_WIDTH} ${Math.round(height)}`,
    role: 'img',
    'font-family': 'Helvetica, Arial, sans-serif',
    'font-size': 13,
    fill: INK,
  };
  const heading = title.length > 70 ? `${title.slice(0, 69)}…` : title;
  return element(
    'svg',
    attributes,
    element('title', {}, title),
    element('rect', { width: '100%', height: '100%', fill: '#fff' }),
    element(
      'text',
      { x: SHEET_WIDTH / 2, y: 21, 'text-anchor': 'middle', 'font-size': 14, 'font-weight': 600 },
      heading,
    ),
    content,
  );
}

/** The least and greatest finite values, set apart if they are equal. */
export function extentOf(values: Iterable<number>): [number, number] {
  let [least, most] = [Infinity, -Infinity];
  for (const value of values) {
    if (!Number.isFinite(value)) continue;
    least = Math.min(least, value);
    most = Math.max(most, value);
  }
  if (least > most) return [0.1, 1];
  const margin = least === most ? Math.abs(least) / 10 || 1 : 0;
  return [least - margin, most + margin];
}
