export interface QuadratureRule {
  /** In (−1, 1). */
  readonly nodes: readonly number[];
  /** They sum to 2. */
  readonly weights: readonly number[];
}

const rules = new Map<number, QuadratureRule>();

/** The Legendre polynomial of this order and its slope. */
function legendre(order: number, x: number): [number, number] {
  let [previous, current] = [1, x];
  for (let n = 2; n <= order; n++)
    [previous, current] = [current, ((2 * n - 1) * x * current - (n - 1) * previous) / n];
  return [current, (order * (x * current - previous)) / (x * x - 1)];
}

export function gaussLegendre(order: number): QuadratureRule {
  let rule = rules.get(order);
  if (!rule) {
    const nodes = Array.from({ length: order }, (_, k) => {
      let x = Math.cos((Math.PI * (k + 0.75)) / (order + 0.5));
      for (let pass = 0; pass < 8; pass++) {
        const [value, slope] = legendre(order, x);
        x -= value / slope;
      }
      return x;
    });
    rule = { nodes, weights: nodes.map((x) => 2 / ((1 - x * x) * legendre(order, x)[1] ** 2)) };
    rules.set(order, rule);
  }
  return rule;
}

export function integrate(f: (x: number) => number, from: number, to: number, rule: QuadratureRule): number {
  const half = (to - from) / 2;
  let sum = 0;
  for (let k = 0; k < rule.nodes.length; k++) sum += rule.weights[k] * f(from + half * (1 + rule.nodes[k]));
  return sum * half;
}
