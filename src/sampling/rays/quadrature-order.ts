import { gaussLegendre } from '../../numerics/gauss-legendre.js';
import type { Kernel } from '../kernel.js';

/** The least order at which Gauss–Legendre integrates cos(θx) over [−1, 1] to the tolerance. */
function orderFor(theta: number, tolerance: number): number {
  let error = theta ** 2 / 3;
  let order = 1;
  // Three nodes are needed at the rim, where the profile is quartic.
  for (; order < 3 || error > tolerance; order++) {
    // The ratio of one order's error term to the last.
    error *= (theta ** 2 * (order + 1)) / (2 * (2 * order + 1) ** 2 * (2 * order + 3));
  }
  return order;
}

/**
 * The order for a segment that moves `across` widths of a striation, while its weight goes through `along` periods.
 * A chord through a whole striation holds one period of a cosine, and so does a taper from end to end.
 */
export function quadratureOrder(across: number, along: number, tolerance: number): number {
  const theta = (Math.PI * (across + along)) / Math.max(1, across, along);
  return theta < 1e-7 ? 1 : orderFor(theta, tolerance);
}

export function setQuadrature({ wasm, f64, rules }: Kernel, order: number): void {
  const rule = rules / 8 + 64 * order;
  if (f64[rule + 1] === 0) {
    const { nodes, weights } = gaussLegendre(order);
    f64.set(
      nodes.flatMap((node, k) => [node, weights[k]]),
      rule,
    );
  }
  wasm.setOrder(order);
}
