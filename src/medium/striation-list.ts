/** Numbers per striation in a list: u, v, radius (σ/2) and signed amplitude. The kernels read the same layout. */
export const STRIATION_FIELDS = 4;

export class StriationList {
  values: Float64Array = new Float64Array(1024 * STRIATION_FIELDS);
  count = 0;

  reserve(extra: number): void {
    const needed = (this.count + extra) * STRIATION_FIELDS;
    if (needed <= this.values.length) return;
    const grown = new Float64Array(2 * needed);
    grown.set(this.values);
    this.values = grown;
  }
}
