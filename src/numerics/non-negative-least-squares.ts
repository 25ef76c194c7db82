const inner = (a: readonly number[], b: readonly number[]): number => a.reduce((sum, x, i) => sum + x * b[i], 0);

/**
 * The x ≥ 0 that minimises |Σ xj columnj − target|, by projected coordinate descent.
 * Ours rather than a library's, because a seed's amplitudes must not move with someone else's release.
 */
export function nonNegativeLeastSquares(columns: readonly (readonly number[])[], target: readonly number[]): number[] {
  const gram = columns.map((a) => columns.map((b) => inner(a, b)));
  const projections = columns.map((column) => inner(column, target));
  const tolerance = 1e-15 * Math.sqrt(inner(target, target));
  const x = columns.map(() => 0);
  for (let sweep = 0; sweep < 50_000; sweep++) {
    let largestMove = 0;
    for (let j = 0; j < x.length; j++) {
      const next = Math.max(0, x[j] + (projections[j] - inner(gram[j], x)) / gram[j][j]);
      largestMove = Math.max(largestMove, Math.abs(next - x[j]) * Math.sqrt(gram[j][j]));
      x[j] = next;
    }
    if (!(largestMove > tolerance)) break;
  }
  return x;
}
