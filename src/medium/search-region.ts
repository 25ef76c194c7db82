/** A convex part of the reference plane: the centre, plus or minus any share of each span, plus a margin all round. */
export interface SearchRegion {
  readonly u: number;
  readonly v: number;
  /** Pairs of u and v. */
  readonly spans: readonly number[];
  readonly margin: number;
}

/** How far the spans reach along the unit vector (nu, nv). */
export function reachAlong(spans: readonly number[], nu: number, nv: number): number {
  let reach = 0;
  for (let k = 0; k < spans.length; k += 2) reach += Math.abs(nu * spans[k] + nv * spans[k + 1]);
  return reach;
}

/** The area of a region grown by `border`, taking its corners as square. */
export function areaOf({ spans, margin }: SearchRegion, border: number): number {
  const radius = margin + border;
  let area = radius * radius;
  for (let k = 0; k < spans.length; k += 2) {
    area += radius * Math.sqrt(spans[k] ** 2 + spans[k + 1] ** 2);
    for (let l = 0; l < k; l += 2) area += Math.abs(spans[k] * spans[l + 1] - spans[k + 1] * spans[l]);
  }
  return 4 * area;
}
