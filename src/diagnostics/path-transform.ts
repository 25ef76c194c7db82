// Equation (4) for a ray at any angle to the scan. Lengths are in striation widths, and w is wavenumber times width.
import { profileTransform } from '../medium/profile-transform.js';
import { gaussLegendre, integrate } from '../numerics/gauss-legendre.js';

const STEPS_PER_UNIT = 16;
/** Near a point where the ripple of P² passes through its mean, so that the two forms join. */
const TABLE_END = 41 * Math.PI;
let table: Float64Array | undefined;

/** P(w)², from a table; far out, its mean over the ripple. */
export function squaredTransform(w: number): number {
  if (w >= TABLE_END) return (8 * Math.PI ** 5) / w ** 7;
  table ??= Float64Array.from({ length: TABLE_END * STEPS_PER_UNIT + 3 }, (_, k) =>
    profileTransform(k / STEPS_PER_UNIT),
  );
  const k = Math.round(w * STEPS_PER_UNIT);
  const x = w * STEPS_PER_UNIT - k;
  const before = table[Math.abs(k - 1)];
  const after = table[k + 1];
  return (table[k] + (x * (after - before + x * (after + before - 2 * table[k]))) / 2) ** 2;
}

export const sincSquared = (x: number): number => (x === 0 ? 1 : (Math.sin(x) / x) ** 2);

const RULE = gaussLegendre(5);
const NEAR_LOBES = 12;
const MAX_LOBES = 400;

/** Panel edges that follow the ripple of P², and then its smooth tail. */
function profileEdges(w: number, reach: number): number[] {
  const edges = [0, -reach, reach];
  for (let t = 0; ;) {
    const radius = Math.hypot(w, t);
    t = radius < TABLE_END ? Math.sqrt((radius + Math.PI) ** 2 - w * w) : t + radius / 3;
    if (t >= reach) return edges;
    edges.push(t, -t);
  }
}

/**
 * ∫ sinc²((w·along + t·across)/2) P(√(w² + t²))² dt/2π, where the ray moves `along` the scan and `across` it.
 * Far from the main lobe, and where lobes are narrow, their mean stands in for them.
 */
export function pathTransform(w: number, along: number, across: number): number {
  const lobe = (2 * Math.PI) / Math.abs(across);
  const peak = across === 0 ? 0 : (-w * along) / across;
  const reach = 6 * (w + 15);
  const edges = profileEdges(w, reach);
  const averaged = lobe < Math.PI || 2 * reach > MAX_LOBES * lobe;
  const near = averaged ? NEAR_LOBES * lobe : Infinity;
  if (averaged) {
    for (let n = -NEAR_LOBES; n <= NEAR_LOBES; n++) edges.push(peak + n * lobe);
    for (let far = 2 * near; far < Math.abs(peak) + reach; far *= 2) edges.push(peak - far, peak + far);
  } else for (let t = lobe; t < reach; t += lobe) edges.push(t, -t);
  const integrand = (t: number): number => {
    const phase = (w * along + t * across) / 2;
    const path = Math.abs(t - peak) < near ? sincSquared(phase) : 0.5 / (phase * phase);
    return path * squaredTransform(Math.sqrt(w * w + t * t));
  };
  const sorted = Float64Array.from(edges.filter((t) => Math.abs(t) <= reach)).sort();
  let sum = 0;
  for (let k = 1; k < sorted.length; k++) sum += integrate(integrand, sorted[k - 1], sorted[k], RULE);
  return sum / (2 * Math.PI);
}
