// Neighbouring blocks of rays meet the same striations about seven times over, and w costs several times as much as
// drawing a striation. So each thread keeps the values of w for the bins that it looked at last.
import { MAX_PER_BIN } from '../bins.js';
import { MAX_POINTS } from './points.js';

/** Each level has this many slots, a power of two. A slot holds a bin's owner, its i and j, and when it was kept. */
const [SLOTS, SLOT_SIZE] = [2 ** 14, 4];
/** Rows of bins start this many slots apart, so a square of bins with this side has no two in one slot. */
const ROW_STRIDE = 127;
const RING = 2 ** 18;
/** A bin is given up early, so that it is not overwritten while a batch of points waits for its weights. */
const MAX_AGE = RING - (MAX_POINTS + 1) * MAX_PER_BIN;

/** The weights of one bin after another, in a ring that overwrites the oldest. Those not yet worked out are NaN. */
export const keptWeights = new Float64Array(RING + MAX_PER_BIN);
const slotsOfLevel: Float64Array[] = [];
const counts = { owners: 0, weights: 0 };

/** A number for one seed's striations, which no others have. */
export const newOwner = (): number => ++counts.owners;

/** Where the weights of a bin's `count` striations start in `keptWeights`. */
export function keptStart(owner: number, level: number, i: number, j: number, count: number): number {
  const slots = (slotsOfLevel[level] ??= new Float64Array(SLOT_SIZE * SLOTS));
  const at = SLOT_SIZE * ((ROW_STRIDE * (i & (SLOTS - 1)) + (j & (SLOTS - 1))) & (SLOTS - 1));
  const isKept = slots[at] === owner && slots[at + 1] === i && slots[at + 2] === j;
  if (isKept && counts.weights - slots[at + 3] <= MAX_AGE) return slots[at + 3] & (RING - 1);
  slots[at] = owner;
  slots[at + 1] = i;
  slots[at + 2] = j;
  slots[at + 3] = counts.weights;
  const start = counts.weights & (RING - 1);
  for (let k = 0; k < count; k++) keptWeights[start + k] = NaN;
  counts.weights += count;
  return start;
}
