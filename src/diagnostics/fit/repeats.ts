/** Values are equal within this share of the scan's range. It allows for float32, and for a printed table. */
const TOLERANCE = 1e-4;
const MAX_TRIES = 8;

/** After how many samples a scan repeats itself, as one along a periodic tiling does; its length if it never does. */
export function periodOf(scan: Float64Array, shortest: number): number {
  let [top, min] = [0, scan[0]];
  for (let k = 1; k < scan.length; k++) {
    if (scan[k] > scan[top]) top = k;
    if (scan[k] < min) min = scan[k];
  }
  const isSame = (a: number, b: number): boolean => Math.abs(a - b) <= TOLERANCE * (scan[top] - min);
  const first = scan.findIndex((value) => isSame(value, scan[top]));
  for (let period = shortest, tries = 0; period < scan.length / 1.5 && tries < MAX_TRIES; period++) {
    if (!isSame(scan[first + period], scan[top])) continue;
    if (scan.every((value, k) => k < period || isSame(value, scan[k - period]))) return period;
    tries++;
  }
  return scan.length;
}
