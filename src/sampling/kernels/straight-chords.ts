// The row kernel for parallel rays through straight, endless striations, where every chord has a closed form.
// Lengths are in radii.
import { chordIntegral } from './chord';
import { AMPLITUDE } from './current-striation';
import { laneCount, laneIndices, larger, smaller, step, vectorOf } from './lanes';

function chordAt<T>(index: v128, y: v128, dy: v128, from: v128, to: v128, dx: v128, ends: i32): v128 {
  const moved = v128.mul<T>(index, dx);
  return inline.always(chordIntegral<T>(step<T>(index, dy, y), v128.add<T>(from, moved), v128.add<T>(to, moved), ends));
}

function addRun<T>(target: usize, end: usize, x: f64, dx: f64, y: f64, dy: f64, half: f64, ends: i32): void {
  const firstY = vectorOf<T>(y);
  const stepY = vectorOf<T>(dy);
  const stepX = vectorOf<T>(dx);
  const from = vectorOf<T>(x - half);
  const to = vectorOf<T>(x + half);
  let index = laneIndices<T>();
  // One chord is a long chain of steps, so two vectors at a time keep the processor busier.
  for (; target + 16 < end; target += 32) {
    const next = v128.add<T>(index, laneCount<T>());
    const first = inline.always(chordAt<T>(index, firstY, stepY, from, to, stepX, ends));
    const second = inline.always(chordAt<T>(next, firstY, stepY, from, to, stepX, ends));
    const firstSum = step<T>(first, v128.load(AMPLITUDE), v128.load(target));
    const secondSum = step<T>(second, v128.load(AMPLITUDE), v128.load(target, 16));
    v128.store(target, firstSum);
    v128.store(target, secondSum, 16);
    index = v128.add<T>(next, laneCount<T>());
  }
  if (target >= end) return;
  const last = inline.always(chordAt<T>(index, firstY, stepY, from, to, stepX, ends));
  v128.store(target, step<T>(last, v128.load(AMPLITUDE), v128.load(target)));
}

/**
 * Adds the striation to `count` rays of a row. The middle of the first is at (x, y) from the striation's centre, each
 * next one is (dx, dy) further, and each runs `half` either way along x.
 */
export function addStraightChords<T>(target: usize, count: i32, x: f64, dx: f64, y: f64, dy: f64, half: f64): void {
  const end = target + <usize>count * sizeof<T>();
  const lastX = x + dx * <f64>((count - 1) | (sizeof<T>() === 4 ? 3 : 1));
  const startsInside = larger(x, lastX) - half > -1;
  const endsInside = smaller(x, lastX) + half < 1;
  if (startsInside && endsInside) return inline.always(addRun<T>(target, end, x, dx, y, dy, half, 2));
  if (!startsInside && !endsInside) return inline.always(addRun<T>(target, end, x, dx, y, dy, half, 0));
  // Reversing the rays makes the one end that matters the upper one.
  const sign: f64 = endsInside ? 1 : -1;
  inline.always(addRun<T>(target, end, sign * x, sign * dx, y, dy, half, 1));
}
