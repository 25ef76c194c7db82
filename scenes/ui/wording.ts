// Numbers, lengths and positions as the pages write them.
import { formatCount, formatLength, formatNumber, superscript, typesetUnits } from '../../src/base/format.js';
import type { Vector3 } from '../../src/numerics/vector.js';
import type { TubeLayout } from '../tube-layout.js';

const powerOfTen = (exponent: number): string => `10${superscript(exponent)}`;

export function showNumber(value: number, digits = 3): string {
  const [mantissa, exponent] = formatNumber(value, digits).split('e');
  return `${mantissa.replace('-', '−')}${exponent ? ` × ${powerOfTen(Number(exponent))}` : ''}`;
}

export const showValue = (value: number, units: string): string =>
  `${showNumber(value, 4)} ${typesetUnits(units)}`.trim();

export const showLength = (metres: number): string => formatLength(Number(metres.toPrecision(3))).replace('-', '−');

export const showPosition = (point: Vector3): string =>
  `${point.map((value, k) => `${'xyz'[k]} ${showNumber(Math.round(value * 100) / 1e5, 4)}`).join(', ')} km`;

export function tubeNote({ count, scales, middleOnly }: TubeLayout, thickness: number): string {
  const widths = [...new Set([scales[scales.length - 1], scales[0]])].map(showLength).join(' to ');
  const where = middleOnly ? ' in the middle of the box' : '';
  return `Tubes: ${formatCount(count)} striations of ${widths}${where}, drawn at ${Math.round(100 * thickness)}% of their width.`;
}
