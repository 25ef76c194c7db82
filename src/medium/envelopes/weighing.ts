// Multiplies the striations of a list by their w, as they are collected.
import { STRIATION_FIELDS, type StriationList } from '../striation-list.js';
import { keptWeights } from './kept-weights.js';
import { type AtPoints, MAX_POINTS, Points } from './points.js';

/** The striations whose w is not kept yet, with the place of each in the list's values and in `keptWeights`. */
const waiting = new Points();
const [inList, inKept] = [new Int32Array(MAX_POINTS), new Int32Array(MAX_POINTS)];
const weights = new Float64Array(MAX_POINTS);

/** A striation whose w is 0 is marked by a radius of 0. */
function weigh(values: Float64Array, at: number, weight: number): void {
  values[at + 3] *= weight;
  if (weight === 0) values[at + 2] = 0;
}

function weighWaiting({ values }: StriationList, weightsAt: AtPoints): void {
  weightsAt(waiting, weights);
  for (let k = 0; k < waiting.count; k++) weigh(values, inList[k], (keptWeights[inKept[k]] = weights[k]));
  waiting.count = 0;
}

/** Weighs the list's last striation, now or with the next batch. Its w is kept at `kept`, or is to be. */
export function weighLast(list: StriationList, kept: number, weightsAt: AtPoints): void {
  const at = STRIATION_FIELDS * (list.count - 1);
  if (!Number.isNaN(keptWeights[kept])) return weigh(list.values, at, keptWeights[kept]);
  const k = waiting.count++;
  waiting.first[k] = list.values[at];
  waiting.second[k] = list.values[at + 1];
  inList[k] = at;
  inKept[k] = kept;
  if (waiting.count === MAX_POINTS) weighWaiting(list, weightsAt);
}

/** Weighs those that still wait. Then it takes out the striations from `first` on whose w is 0. */
export function finishWeighing(list: StriationList, first: number, weightsAt: AtPoints): void {
  if (waiting.count > 0) weighWaiting(list, weightsAt);
  const { values } = list;
  let end = STRIATION_FIELDS * first;
  for (let at = end; at < STRIATION_FIELDS * list.count; at += STRIATION_FIELDS) {
    if (values[at + 2] === 0) continue;
    if (end < at) for (let k = 0; k < STRIATION_FIELDS; k++) values[end + k] = values[at + k];
    end += STRIATION_FIELDS;
  }
  list.count = end / STRIATION_FIELDS;
}
