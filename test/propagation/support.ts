import { createModel } from '../../src/index.js';

export const L1 = 1_575_420_000;
export const WAVENUMBER = (2 * Math.PI * L1) / 299_792_458;
/** Where the Fresnel scale at L1 is 100 m. */
export const DISTANCE = 1e4 * WAVENUMBER;

export function scintillating(spectrum = { preset: 'moderate' }, { structure = {}, ...rest } = {}) {
  return {
    structure: {
      spectrum: { kind: 'scintillation', frequency: 'L1', distance: DISTANCE, pathLength: '100 km', ...spectrum },
      largestScale: '25.6 km',
      levels: 10,
      ...structure,
    },
    ...rest,
  };
}

/** No striation is under 200 m wide, so that samples 10 m apart alias nothing. */
export const smoothModel = (rest = {}) =>
  createModel(scintillating({ preset: 'moderate' }, { structure: { largestScale: 6400, levels: 6 }, ...rest }));

export const through = (screen, rest = {}) => ({ kind: 'propagation', screen: { kind: 'screen', ...screen }, ...rest });

export const meanOf = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

export function largestDifference(count, first, second) {
  let largest = 0;
  for (let k = 0; k < count; k++) largest = Math.max(largest, Math.abs(first(k) - second(k)));
  return largest;
}

/** The largest difference between two arrays of one length. */
export const differenceOf = (first, second) =>
  largestDifference(
    first.length,
    (k) => first[k],
    (k) => second[k],
  );

/** The samples of a small result's window in a larger result with the same centre, taking every `stride`th. */
export function windowOf(large, small, name, stride = 1) {
  const [[, rows, columns], [, height, width]] = [small, large].map((result) => result[name].values.shape);
  return Array.from({ length: rows * columns }, (_, k) =>
    large[name].values.get(
      0,
      (height >> 1) + stride * (Math.floor(k / columns) - (rows >> 1)),
      (width >> 1) + stride * ((k % columns) - (columns >> 1)),
    ),
  );
}
