// The 2-D Fourier transform of one striation of unit width and height. w is the wavenumber times the width.
import bessel from 'bessel';

const TERMS = 14;

/** The aₙ of the profile's series p = Σ aₙ (1 − 4ρ²)ⁿ. They follow from the differential equation of cos π√t. */
const SERIES: readonly number[] = ((): number[] => {
  const cosine = [-1, 0];
  for (let n = 0; n + 2 < TERMS; n++) {
    cosine.push(((4 * n + 2) * (n + 1) * cosine[n + 1] - Math.PI ** 2 * cosine[n]) / (4 * (n + 2) * (n + 1)));
  }
  return cosine.map((value, n) => (n === 0 ? 0 : value / 2));
})();

/** P as a power series in z², with z = w / 2. Sonine's integral turns each term of p into a Bessel function of z. */
const TAYLOR: readonly number[] = Array.from({ length: 34 }, (_, k) =>
  SERIES.reduce((sum, a, n) => {
    let term = ((Math.PI / 4) * a) / (n + 1);
    for (let i = 1; i <= k; i++) term *= -1 / (4 * i * (n + 1 + i));
    return sum + term;
  }, 0),
);

/** P(w) = 2π ∫ p(ρ) J0(wρ) ρ dρ. */
export function profileTransform(w: number): number {
  const z = Math.abs(w) / 2;
  let sum = 0;
  if (z < 14) {
    for (let k = TAYLOR.length - 1; k >= 0; k--) sum = sum * z * z + TAYLOR[k];
    return sum;
  }
  // Σ aₙ 2ⁿ n! Jₙ₊₁(z) / zⁿ⁺¹; the upward recurrence is stable, since z exceeds every order.
  let previous = bessel.besselj(z, 0);
  let current = bessel.besselj(z, 1);
  let factor = Math.PI / (2 * z);
  for (let n = 1; n < TERMS; n++) {
    const next = ((2 * n) / z) * current - previous;
    previous = current;
    current = next;
    factor *= (2 * n) / z;
    sum += SERIES[n] * factor * current;
  }
  return sum;
}

/** P² for large w, averaged over its ripple: P → (π³/4) J3(z) / z³. */
export const meanSquaredTransform = (w: number): number => Math.PI ** 5 / 16 / (w / 2) ** 7;

const STEPS_PER_UNIT = 16;
/** Here the ripple of P² passes through its mean, so the table and the mean join without a step. */
const TABLE_END = 41 * Math.PI;
let table: Float64Array | undefined;

/** P(w)² to about four digits, and several times faster than `profileTransform`. Far out it is the ripple's mean. */
export function tabulatedSquaredTransform(w: number): number {
  if (w >= TABLE_END) return meanSquaredTransform(w);
  table ??= Float64Array.from({ length: TABLE_END * STEPS_PER_UNIT + 3 }, (_, k) =>
    profileTransform(k / STEPS_PER_UNIT),
  );
  const k = Math.round(w * STEPS_PER_UNIT);
  const x = w * STEPS_PER_UNIT - k;
  const before = table[Math.abs(k - 1)];
  const after = table[k + 1];
  return (table[k] + (x * (after - before + x * (after + before - 2 * table[k]))) / 2) ** 2;
}
