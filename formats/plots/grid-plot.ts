// Plots of samples on a grid: a map for two axes, with up or north at the top and east at the right.
import type { Axis } from '../../src/arrays/quantity.js';
import type { Vector3 } from '../../src/numerics/vector.js';
import { type ColorScale, colorScaleFor, robustRange } from './color-scale.js';
import { type ColorBar, edgesOf, type Plot, type PlotAxis, type Range } from './plot.js';

const NAMES: Readonly<Record<string, readonly [title: string, symbol: string]>> = {
  density: ['Density perturbation', 'ΔN'],
  total_density: ['Total density', 'N'],
  tec: ['TEC perturbation', 'ΔTEC'],
  total_tec: ['Total TEC', 'TEC'],
  phase: ['Unwrapped phase', 'phase'],
  intensity: ['Intensity', 'intensity'],
  receiver_phase: ['Phase at the receiver', 'phase'],
  receiver_intensity: ['Intensity at the receiver', 'intensity'],
  s4: ['S4', 'S4'],
  expected_s4: ['Expected S4', 'S4'],
  sigma_phi: ['σφ', 'σφ'],
  receiver_sigma_phi: ['σφ above 0.1 Hz', 'σφ'],
  roti: ['ROTI', 'ROTI'],
};

/** What to call a variable in a title, and on an axis. */
export function namesOf(variable: string): readonly [title: string, symbol: string] {
  if (Object.hasOwn(NAMES, variable)) return NAMES[variable];
  const words = variable.replaceAll('_', ' ');
  return [words.charAt(0).toUpperCase() + words.slice(1), words];
}

const BEARINGS = [
  ['up', 'down'],
  ['west', 'east'],
  ['north', 'south'],
];

/** The nearest of the six directions. */
function bearingOf(direction: Vector3): string {
  const sizes = direction.map(Math.abs);
  const axis = sizes.indexOf(Math.max(...sizes));
  return `${sizes[axis] > 0.9999 ? '' : 'mostly '}${BEARINGS[axis][+(direction[axis] > 0)]}`;
}

/** For units such as `seconds since 2021-04-28 22:00:00`: that UTC time, in ms since 1970. */
export function epochOf(units: string): number | undefined {
  const [, day, time = '00:00'] = /^seconds since (\d{4}-\d\d-\d\d)(?:[T ]([\d:.]+))?/.exec(units) ?? [];
  const epoch = Date.parse(`${day}T${time}Z`);
  return Number.isNaN(epoch) ? undefined : epoch;
}

export function plotAxisOf({ name, units, direction, labels }: Axis): PlotAxis {
  if (labels) return { label: name, units: '1', names: labels };
  const epoch = epochOf(units);
  if (epoch !== undefined) return { label: 'time', units: 's', epoch };
  return { label: direction ? `${name}, ${bearingOf(direction)}` : name.replace('receiver_', ''), units };
}

/** The colours that suit a variable's values. */
export function defaultScale(variable: string, values: ArrayLike<number>): ColorScale {
  if (variable !== 'intensity') return colorScaleFor(values);
  // Without scintillation the intensity varies only by rounding, which must not be stretched into a pattern.
  const [low, high] = robustRange(values);
  return { colorMap: 'inferno', range: [Math.min(low, 0.98), Math.max(high, 1.02)] };
}

/** Where the axes that carry no direction of their own point, for the sake of a map's orientation. */
const DIRECTIONS: Readonly<Record<string, Vector3>> = {
  height: [-1, 0, 0],
  longitude: [0, 1, 0],
  latitude: [0, 0, -1],
  kx: [1, 0, 0],
  ky: [0, 1, 0],
  kz: [0, 0, 1],
};

type NamedDirection = Pick<Axis, 'name' | 'direction'>;

const directionOf = ({ name, direction }: NamedDirection): Vector3 => direction ?? DIRECTIONS[name] ?? [0, 0, 0];

/** How far an axis belongs up the page, and across it. North is at the top only if neither axis points up. */
function upness(axis: NamedDirection): number {
  const [x, , z] = directionOf(axis);
  return -x - 0.3 * z;
}

function rightness(axis: NamedDirection): number {
  const [, y, z] = directionOf(axis);
  return axis.name === 'latitude' ? 1 : y + 0.3 * z;
}

/** Which of a map's two axes is drawn up the page. */
export const verticalAxis = ([first, second]: readonly NamedDirection[]): number =>
  Math.abs(upness(first)) >= Math.abs(upness(second)) ? 0 : 1;

/** The total density falls by orders of magnitude above its peak. Bubbles show there only on a logarithmic scale. */
const logRange = ([low, high]: Range): Partial<ColorBar> =>
  high > 10 * Math.abs(low) ? { log: true, range: [Math.max(low, high / 1000), high] } : {};

export interface GridSamples {
  /** In C order. */
  readonly values: ArrayLike<number>;
  readonly axes: readonly Axis[];
  readonly units: string;
}

/** Samples on two axes, as an image with a colour bar. Two axes with the same units are drawn to one scale. */
export function mapPlot({ values, axes, units }: GridSamples, label: string, scale: ColorScale): Plot {
  const vertical = verticalAxis(axes);
  const [across, up] = [axes[1 - vertical], axes[vertical]];
  const stride = [axes[1].values.length, 1];
  const [x, y] = [edgesOf(across.values), edgesOf(up.values)];
  const oriented = (edges: Range, sign: number): Range =>
    sign < 0 ? [Math.max(...edges), Math.min(...edges)] : [Math.min(...edges), Math.max(...edges)];
  return {
    x: { ...plotAxisOf(across), range: oriented(x, rightness(across)) },
    y: { ...plotAxisOf(up), range: oriented(y, upness(up)) },
    image: {
      values,
      shape: [up.values.length, across.values.length],
      stride: vertical === 0 ? stride : stride.toReversed(),
      x,
      y,
    },
    colorBar: { ...scale, label, units, ...(up.name === 'height' && label === 'N' && logRange(scale.range)) },
    unitAspect: across.units === up.units ? 1 : undefined,
  };
}
