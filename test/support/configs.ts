export const PAPER_STRUCTURE = {
  spectrum: { kind: 'density', Cs: 1, eta1: 1.5, eta2: 2.5, breakScale: '3 km' },
  largestScale: '50 km',
  levels: 9,
  tiling: 'periodic',
  sign: 'positive',
} as const;

export const PAPER_SLICE = {
  kind: 'slice',
  axes: [
    [1, 0, 0],
    [0, 1, 0],
  ],
  shape: [2048, 4096],
  spacing: [24.4140625, 48.828125],
} as const;

/** Unbounded, with random signs, and small enough for brute force. */
export const SMALL_STRUCTURE = {
  spectrum: { kind: 'density', Cs: 1e18, eta1: 1.5, eta2: 2.5, breakScale: '1 km' },
  largestScale: '8 km',
  levels: 6,
} as const;

export const JICAMARCA = { latitude: -11.95, longitude: -76.87, height: 350_000, date: '2025-01-01' };
export const TROMSO = { latitude: 69.58, longitude: 19.23, height: 350_000, date: '2025-01-01' };
