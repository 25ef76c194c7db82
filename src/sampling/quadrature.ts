import { gaussLegendre } from '../numerics/gauss-legendre.js';
import type { Kernel } from './kernel.js';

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
 * Sets the rule for a stretch that moves `across` widths of a striation, and `along` lengths of it.
 * A chord through a whole striation, either way, holds one period of a cosine.
 */
export function chooseQuadrature({ wasm, f64 }: Kernel, across: number, along: number, tolerance: number): void {
  const order = orderFor((Math.PI * (across + along)) / Math.max(1, across, along), tolerance);
  wasm.setOrder(order);
  const rule = wasm.RULES.value / 8 + 64 * order;
  if (f64[rule + 1] > 0) return;
  const { nodes, weights } = gaussLegendre(order);
  f64.set(
    nodes.flatMap((node, k) => [node, weights[k]]),
    rule,
  );
}
