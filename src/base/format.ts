// Numbers as messages and summaries show them.

export function formatNumber(value: number, digits = 4): string {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size >= 1e6 || size < 1e-3) ? rounded.toExponential().replace('e+', 'e') : String(rounded);
}

export const formatCount = (count: number): string =>
  count < 1e15 ? String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ',') : formatNumber(count, 3);

export const formatLength = (metres: number): string =>
  Math.abs(metres) >= 1000 ? `${formatNumber(metres / 1000, 5)} km` : `${formatNumber(metres, 5)} m`;

export const formatFrequency = (hertz: number): string => `${formatNumber(hertz / 1e6, 7)} MHz`;

export const formatVector = (vector: readonly number[], digits = 5): string =>
  `[${vector.map((value) => formatNumber(Math.abs(value) < 1e-12 ? 0 : value, digits)).join(', ')}]`;

export function formatBytes(bytes: number): string {
  const power = Math.max(0, Math.min(4, Math.floor(Math.log10(bytes) / 3)));
  return `${formatNumber(bytes / 1000 ** power, 3)} ${['B', 'kB', 'MB', 'GB', 'TB'][power]}`;
}

/** A user's value inside a message: quoted, cut short, and with no control characters. */
export function quote(value: unknown): string {
  const text = typeof value === 'number' || typeof value === 'bigint' ? String(value) : JSON.stringify(value);
  return text === undefined ? 'nothing' : text.length > 60 ? `${text.slice(0, 57)}...` : text;
}

export const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹⁻';

export const superscript = (power: number | string): string =>
  [...String(power)].map((sign) => SUPERSCRIPTS['0123456789-'.indexOf(sign)]).join('');

/** "m-3" as m⁻³; nothing for a pure number. */
export const typesetUnits = (units: string): string =>
  units === '1' ? '' : units.replace(/(?<=[a-z])-?\d+/g, superscript);
