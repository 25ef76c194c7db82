// Makes every fitted polynomial in the kernels again, by Remez's exchange: `npx tsx scripts/fit-polynomials.ts`.
// The kernels keep the digits that they have, because density must not change by a bit from release to release.
// test/sampling/polynomials.test.ts checks that those are as good as the ones printed here.
import { pathToFileURL } from 'node:url';

/** A sum of powers of x that approximates a function on [0, end]. */
export interface Fit {
  /** Where the kernels hold it. */
  readonly place: string;
  readonly powers: readonly number[];
  readonly end: number;
  target(x: number): number;
  /** What an error at x is multiplied by; default 1. */
  weight?(x: number): number;
}

/** The square root of the profile, against w = 1 − (r / radius)². It is written as a sine to stay exact near the rim. */
const rootProfile = (w: number): number => Math.sin(((Math.PI / 2) * w) / (1 + Math.sqrt(1 - w)));
const profile = (w: number): number => rootProfile(w) ** 2;

/** The weights on the profile's fits make the error relative at the rim, where the profile vanishes, and count it for more near the axis. */
export const FITS = {
  float32Profile: {
    place: 'sampling/kernels/profile.ts: FLOAT32_SERIES',
    powers: [2, 3, 4, 5, 6],
    end: 1,
    target: profile,
    weight: (w) => Math.max(0.5, w) / w ** 2,
  },
  float64Profile: {
    place: 'sampling/kernels/profile.ts: FLOAT64_SERIES',
    powers: [2, 3, 4, 5, 6, 7, 8, 9],
    end: 1,
    target: profile,
    weight: (w) => 1 / w ** 2,
  },
  rootProfile: {
    place: 'sampling/kernels/subtile-sums.ts: C3 is the last, and B0, B1 and B2 are the others over C3',
    powers: [1, 2, 3, 4],
    end: 1,
    target: rootProfile,
    weight: (w) => Math.max(0.3, w ** 2) / w,
  },
  halfSine: {
    place: 'propagation/kernels/phasors.ts: the first four',
    powers: [1, 3, 5, 7],
    end: 0.5,
    target: (t) => Math.SQRT2 * Math.sin(Math.PI * t),
  },
  halfCosine: {
    place: 'propagation/kernels/phasors.ts: the next five',
    powers: [0, 2, 4, 6, 8],
    end: 0.5,
    target: (t) => Math.SQRT2 * Math.cos(Math.PI * t),
  },
} satisfies Record<string, Fit>;

const POINTS = 4000;
const EXCHANGES = 12;

const pointsOf = ({ end }: Fit): number[] => Array.from({ length: POINTS }, (_, k) => (end * (k + 1)) / POINTS);

function errorAt(fit: Fit, coefficients: readonly number[], x: number): number {
  const value = fit.powers.reduceRight((sum, power, k) => sum + coefficients[k] * x ** power, 0);
  return (value - fit.target(x)) * (fit.weight?.(x) ?? 1);
}

export const largestError = (fit: Fit, coefficients: readonly number[]): number =>
  Math.max(...pointsOf(fit).map((x) => Math.abs(errorAt(fit, coefficients, x))));

/** Gauss–Jordan elimination with partial pivoting. Each row ends with its right-hand side. */
function solve(rows: number[][]): number[] {
  for (let k = 0; k < rows.length; k++) {
    const pivot = rows.reduce((best, row, i) => (i > k && Math.abs(row[k]) > Math.abs(rows[best][k]) ? i : best), k);
    [rows[k], rows[pivot]] = [rows[pivot], rows[k]];
    for (let i = 0; i < rows.length; i++) {
      const factor = rows[i][k] / rows[k][k];
      if (i !== k) rows[i] = rows[i].map((value, j) => value - factor * rows[k][j]);
    }
  }
  return rows.map((row, k) => row.at(-1)! / row[k]);
}

/** The place of the largest error in each run of one sign. Runs that are only rounding are left out. */
function extremaOf(fit: Fit, coefficients: readonly number[], level: number): number[] {
  const extrema: { x: number; error: number }[] = [];
  for (const x of pointsOf(fit)) {
    const [error, last] = [errorAt(fit, coefficients, x), extrema.at(-1)];
    if (Math.abs(error) < level / 2) continue;
    if (!last || error * last.error < 0) extrema.push({ x, error });
    else if (Math.abs(error) > Math.abs(last.error)) Object.assign(last, { x, error });
  }
  return extrema.map(({ x }) => x);
}

/** The coefficients whose largest error is least. That error alternates in sign at one more point than there are terms. */
export function minimax(fit: Fit): number[] {
  const count = fit.powers.length + 1;
  let points = Array.from({ length: count }, (_, k) => fit.end * Math.sin((Math.PI * (k + 0.5)) / (2 * count)) ** 2);
  let coefficients: number[] = [];
  for (let exchange = 0; exchange < EXCHANGES; exchange++) {
    const rowAt = (x: number, k: number): number[] => [
      ...fit.powers.map((power) => x ** power),
      (-1) ** k / (fit.weight?.(x) ?? 1),
      fit.target(x),
    ];
    coefficients = solve(points.map(rowAt));
    const level = Math.abs(coefficients.pop()!);
    points = extremaOf(fit, coefficients, level).slice(-count);
  }
  return coefficients;
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  for (const fit of Object.values<Fit>(FITS)) {
    const coefficients = minimax(fit);
    console.log(
      `src/${fit.place}\n  ${coefficients.join(', ')}\n  largest error ${largestError(fit, coefficients).toExponential(2)}`,
    );
  }
}
