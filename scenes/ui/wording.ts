// Quantities, units and directions as the pages write them.
import { formatCount, formatLength, formatNumber, superscript, typesetUnits } from '../../src/base/format.js';
import type { Vector3 } from '../../src/numerics/vector.js';
import type { TubeLayout } from '../tube-layout.js';

export const powerOfTen = (exponent: number): string => `10${superscript(exponent)}`;

export function showNumber(value: number, digits = 3): string {
  const [mantissa, exponent] = formatNumber(value, digits).split('e');
  return `${mantissa.replace('-', '−')}${exponent ? ` × ${powerOfTen(Number(exponent))}` : ''}`;
}

export const showValue = (value: number, units: string): string =>
  `${showNumber(value, 4)} ${typesetUnits(units)}`.trim();

export const showLength = (metres: number): string => formatLength(Number(metres.toPrecision(3))).replace('-', '−');

export const showPosition = (point: Vector3): string =>
  `${point.map((value, k) => `${'xyz'[k]} ${showNumber(Math.round(value * 100) / 1e5, 4)}`).join(', ')} km`;

const SYMBOLS: Record<string, string> = { density: 'ΔN', tec: 'ΔTEC', phase: 'Phase', intensity: 'Intensity' };

export const symbolOf = (variable: string): string => SYMBOLS[variable] ?? variable;

/** A label with its units, and the power of ten that keeps its ticks short. */
export function scaledLabel(
  symbol: string,
  units: string,
  range: readonly number[],
): { label: string; factor: number } {
  const order = Math.floor(Math.log10(Math.max(...range.map(Math.abs)) || 1));
  const exponent = order > 2 || order < -1 ? order : 0;
  const inside = [exponent ? powerOfTen(exponent) : '', typesetUnits(units)].join(' ').trim();
  return { label: inside ? `${symbol} (${inside})` : `${symbol} (mean 1)`, factor: 10 ** exponent };
}

const BEARINGS = [
  ['up', 'down'],
  ['west', 'east'],
  ['north', 'south'],
];

/** The nearest of the six directions. */
export function bearingOf(direction: Vector3): string {
  const sizes = direction.map(Math.abs);
  const axis = sizes.indexOf(Math.max(...sizes));
  return `${sizes[axis] > 0.9999 ? '' : 'mostly '}${BEARINGS[axis][+(direction[axis] > 0)]}`;
}

export function tubeNote({ count, scales, middleOnly }: TubeLayout, thickness: number): string {
  const widths = [...new Set([scales[scales.length - 1], scales[0]])].map(showLength).join(' to ');
  const where = middleOnly ? ' in the middle of the box' : '';
  return `Tubes: ${formatCount(count)} striations of ${widths}${where}, drawn at ${Math.round(100 * thickness)}% of their width.`;
}
