export type Dimension = 'length' | 'frequency' | 'time' | 'speed' | 'angle' | 'density' | 'wavenumber' | 'number';

/** For each dimension, its units and their sizes. The first is the one that a bare number has. */
export const UNITS: Readonly<Record<Dimension, Readonly<Record<string, number>>>> = {
  length: { m: 1, km: 1e3, cm: 1e-2, mm: 1e-3 },
  frequency: { Hz: 1, kHz: 1e3, MHz: 1e6, GHz: 1e9 },
  time: { s: 1, ms: 1e-3, min: 60, h: 3600 },
  speed: { 'm/s': 1, 'km/s': 1e3, 'km/h': 1 / 3.6 },
  angle: { deg: 1, '°': 1, rad: 180 / Math.PI },
  density: { 'm-3': 1, 'm^-3': 1, 'cm-3': 1e6, 'cm^-3': 1e6 },
  wavenumber: { 'rad/m': 1, 'rad/km': 1e-3 },
  number: {},
};

/** Carriers of GPS, Galileo and BeiDou, in Hz. */
export const NAMED_FREQUENCIES: Readonly<Record<string, number>> = {
  L1: 1_575_420_000,
  L2: 1_227_600_000,
  L5: 1_176_450_000,
  E1: 1_575_420_000,
  E5a: 1_176_450_000,
  E5b: 1_207_140_000,
  E6: 1_278_750_000,
  B1I: 1_561_098_000,
  B3I: 1_268_520_000,
};

const QUANTITY = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:[eE]([+-]?\d{1,4}))?\s*(\S*)$/;

/** The value in the dimension's first unit, or undefined if the text is no such quantity. */
export function parseQuantity(text: string, dimension: Dimension): number | undefined {
  const trimmed = text.trim().replaceAll('−', '-');
  if (dimension === 'frequency') {
    const name = Object.keys(NAMED_FREQUENCIES).find((key) => key.toLowerCase() === trimmed.toLowerCase());
    if (name) return NAMED_FREQUENCIES[name];
  }
  const match = trimmed.length <= 100 ? QUANTITY.exec(trimmed) : null;
  if (!match) return undefined;
  const [, digits, exponent = '0', unit] = match;
  if (unit && !Object.hasOwn(UNITS[dimension], unit)) return undefined;
  const size = unit ? UNITS[dimension][unit] : 1;
  // Moving the decimal point, rather than multiplying, makes "1.1 km" exactly the number 1100.
  const shift = Math.round(Math.log10(size));
  return Number(`1e${shift}`) === size
    ? Number(`${digits}e${Number(exponent) + shift}`)
    : Number(`${digits}e${exponent}`) * size;
}

/** What to write instead, for a message. */
export function describeUnits(dimension: Dimension): string {
  const units = Object.keys(UNITS[dimension]);
  if (units.length === 0) return 'Write a plain number, with a point for decimals.';
  const names = dimension === 'frequency' ? `, or one of ${Object.keys(NAMED_FREQUENCIES).join(', ')}` : '';
  return `Write a number in ${units[0]}, or a number and one of the units ${units.join(', ')}${names}.`;
}
