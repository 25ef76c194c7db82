import type { RunPlan } from './run-plan.js';

export interface Shard {
  /** From 0. */
  readonly index: number;
  readonly count: number;
}

/**
 * The index of the shard that makes each part. Parts are dealt to the shards in turn, which spreads slow and quick
 * products evenly. A part that builds on the one before it goes to the same shard.
 */
export function dealParts({ products, seeds, partCount }: RunPlan, count: number): Uint32Array {
  const shards = new Uint32Array(partCount);
  let turn = -1;
  for (const { plan, firstPart } of products) {
    for (let k = 0; k < seeds.length * plan.partCount; k++) {
      const index = k % plan.partCount;
      if (index === 0 || !plan.continuesPrevious?.(index)) turn++;
      shards[firstPart + k] = turn % count;
    }
  }
  return shards;
}

/** The numbers of a shard's parts, or of all the run's. */
export function partsOf(run: RunPlan, { index, count }: Shard = { index: 0, count: 1 }): number[] {
  const numbers: number[] = [];
  dealParts(run, count).forEach((shard, number) => shard === index && numbers.push(number));
  return numbers;
}
