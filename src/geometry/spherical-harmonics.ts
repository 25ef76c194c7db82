import type { Vector3 } from '../numerics/vector.js';

/** Schmidt semi-normalised coefficients in nT on one date; degree n and order m are at n (n + 1) / 2 + m. */
export interface GaussCoefficients {
  readonly source: string;
  readonly date: string;
  readonly g: readonly number[];
  readonly h: readonly number[];
}

/** The reference radius of the IGRF and the WMM, m. */
export const GEOMAGNETIC_RADIUS = 6_371_200;

/** The unit vector along B at a position, both in ECEF. */
export type DirectionField = (position: Vector3) => Vector3;

export const coefficientIndex = (degree: number, order: number): number => (degree * (degree + 1)) / 2 + order;

/** The highest degree in a list of this many coefficients. It is not an integer if the last degree is incomplete. */
export const degreeOf = (length: number): number => (Math.sqrt(8 * length + 1) - 3) / 2;

/** Removes Schmidt's normalisation, by multiplying each coefficient by √((2 − δ) (n − m)! / (n + m)!). */
function unnormalised(values: readonly number[], degree: number): Float64Array {
  const result = new Float64Array(coefficientIndex(degree + 1, 0));
  for (let n = 1; n <= degree; n++) {
    for (let m = 0, ratio = 1; m <= n; m++, ratio /= (n + m) * (n - m + 1)) {
      result[coefficientIndex(n, m)] = values[coefficientIndex(n, m)] * Math.sqrt((m ? 2 : 1) * ratio);
    }
  }
  return result;
}

/** B = −∇V by Cunningham's recurrences for solid harmonics, which are Cartesian and so regular at the poles. */
export function harmonicField(
  coefficients: GaussCoefficients,
  degree = degreeOf(coefficients.g.length),
): DirectionField {
  const g = unnormalised(coefficients.g, degree);
  const h = unnormalised(coefficients.h, degree);
  const real = new Float64Array(coefficientIndex(degree + 2, 0));
  const imaginary = new Float64Array(real.length);
  const inverses = Float64Array.from({ length: degree + 2 }, (_, k) => 1 / k);

  function fillHarmonics(position: Vector3): void {
    const scale = GEOMAGNETIC_RADIUS / (position[0] ** 2 + position[1] ** 2 + position[2] ** 2);
    const x = position[0] * scale;
    const y = position[1] * scale;
    const z = position[2] * scale;
    const squaredRatio = GEOMAGNETIC_RADIUS * scale;
    real[0] = Math.sqrt(squaredRatio);
    for (let n = 1, row = 1; n <= degree + 1; row += ++n) {
      const above = row - n;
      const twoAbove = above - n + 1;
      for (let m = 0; m < n; m++) {
        const near = (2 * n - 1) * z * inverses[n - m];
        const far = m < n - 1 ? (n + m - 1) * squaredRatio * inverses[n - m] : 0;
        real[row + m] = near * real[above + m] - far * real[twoAbove + m];
        imaginary[row + m] = near * imaginary[above + m] - far * imaginary[twoAbove + m];
      }
      real[row + n] = (2 * n - 1) * (x * real[row - 1] - y * imaginary[row - 1]);
      imaginary[row + n] = (2 * n - 1) * (x * imaginary[row - 1] + y * real[row - 1]);
    }
  }

  return (position) => {
    fillHarmonics(position);
    let bx = 0;
    let by = 0;
    let bz = 0;
    for (let n = 1, row = 1; n <= degree; row += ++n) {
      const below = row + n + 1;
      bx += g[row] * real[below + 1];
      by += g[row] * imaginary[below + 1];
      bz += (n + 1) * g[row] * real[below];
      for (let m = 1; m <= n; m++) {
        const c = g[row + m];
        const s = h[row + m];
        const at = below + m;
        const factor = (n - m + 2) * (n - m + 1);
        bx += (c * real[at + 1] + s * imaginary[at + 1] - factor * (c * real[at - 1] + s * imaginary[at - 1])) / 2;
        by += (c * imaginary[at + 1] - s * real[at + 1] + factor * (c * imaginary[at - 1] - s * real[at - 1])) / 2;
        bz += (n - m + 1) * (c * real[at] + s * imaginary[at]);
      }
    }
    const strength = Math.sqrt(bx * bx + by * by + bz * bz);
    return [bx / strength, by / strength, bz / strength];
  };
}
