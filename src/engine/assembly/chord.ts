// The integral of the profile along a chord, in closed form. Lengths are in radii. For a chord of half-length c,
// w = c² − x², and the integral from its middle to x is x Σ eₙ wⁿ, where eₙ = (aₙ + 2 (n + 1) c² eₙ₊₁) / (2n + 1)
// and aₙ are the coefficients of the profile in w.
import { clampLanes, L0, L1, L2, L3, L4, L5, L6, L7, madd, pair, positivePart, S0, S1, S2, S3, S4 } from './profile';

/** The recurrence with its factors taken out: eₙ = Kₙ fₙ and fₙ = bₙ + c² fₙ₊₁, where Kₙ = (2n − 1)!! / (2n)!!. */
const K1: f64 = 1.0 / 2;
const K2: f64 = (K1 * 3) / 4;
const K3: f64 = (K2 * 5) / 6;
const K4: f64 = (K3 * 7) / 8;
const K5: f64 = (K4 * 9) / 10;
const K6: f64 = (K5 * 11) / 12;
const K7: f64 = (K6 * 13) / 14;
const K8: f64 = (K7 * 15) / 16;
const K9: f64 = (K8 * 17) / 18;

function depth(squaredHalf: v128, x: v128): v128 {
  return f64x2.sub(squaredHalf, f64x2.mul(x, x));
}

/**
 * ∫ p dx from `from` to `to`, at distance y from the axis. `ends` says how many ends can lie inside the striation:
 * with 1, `from` is taken to be before it; with 0, `to` is also taken to be past it.
 */
export function chordIntegral(y: v128, from: v128, to: v128, ends: i32, precise: bool): v128 {
  const c2 = positivePart(f64x2.sub(pair(1), f64x2.mul(y, y)));
  const c = f64x2.sqrt(c2);
  const f9 = pair(L7 / (19 * K9));
  const f8 = madd(c2, f9, pair(L6 / (17 * K8)));
  const f7 = madd(c2, f8, pair(L5 / (15 * K7)));
  const f6 = precise ? madd(c2, f7, pair(L4 / (13 * K6))) : pair(S4 / (13 * K6));
  const f5 = madd(c2, f6, pair((precise ? L3 : S3) / (11 * K5)));
  const f4 = madd(c2, f5, pair((precise ? L2 : S2) / (9 * K4)));
  const f3 = madd(c2, f4, pair((precise ? L1 : S1) / (7 * K3)));
  const f2 = madd(c2, f3, pair((precise ? L0 : S0) / (5 * K2)));
  const f1 = f64x2.mul(c2, f2);
  const e0 = f64x2.mul(c2, f1);
  if (ends === 0) return f64x2.mul(f64x2.add(c, c), e0);

  const upper = clampLanes(to, f64x2.neg(c), c);
  const lower = clampLanes(from, f64x2.neg(c), c);
  const a = depth(c2, upper);
  const b = depth(c2, lower);
  let e = f64x2.mul(f6, pair(K6));
  let atUpper = e;
  let atLower = e;
  if (precise) {
    const e9 = f64x2.mul(f9, pair(K9));
    const e8 = f64x2.mul(f8, pair(K8));
    const e7 = f64x2.mul(f7, pair(K7));
    atUpper = madd(madd(madd(e9, a, e8), a, e7), a, e);
    atLower = madd(madd(madd(e9, b, e8), b, e7), b, e);
  }
  e = f64x2.mul(f5, pair(K5));
  const e4 = f64x2.mul(f4, pair(K4));
  const e3 = f64x2.mul(f3, pair(K3));
  const e2 = f64x2.mul(f2, pair(K2));
  const e1 = f64x2.mul(f1, pair(K1));
  atUpper = madd(madd(madd(madd(madd(madd(atUpper, a, e), a, e4), a, e3), a, e2), a, e1), a, e0);
  if (ends === 1) return madd(upper, atUpper, f64x2.mul(c, e0));
  atLower = madd(madd(madd(madd(madd(madd(atLower, b, e), b, e4), b, e3), b, e2), b, e1), b, e0);
  return f64x2.sub(f64x2.mul(upper, atUpper), f64x2.mul(lower, atLower));
}
