// What a run is expected to take. Times are right to within a factor of a few.
import { bytesPerValue, sizeOf } from '../arrays/boxes.js';
import { byteCount } from '../arrays/layout.js';
import { axesOf, type RunPlan, type RunProduct } from './run-plan.js';

/** The memory of Node, HDF5 and the main thread's code, and that of each further thread. */
const [PROGRAM_BYTES, THREAD_BYTES] = [130e6, 20e6];
/** One thread does all the writing. */
const BYTES_PER_SECOND = { plain: 500e6, gzip: 20e6 };
/** The time that HDF5 takes for each box, whatever its size. */
const SECONDS_PER_BOX = 2e-4;

export interface Estimate {
  /** Undefined if a product cannot tell. */
  readonly seconds?: number;
  readonly memoryBytes: number;
  /** Before any compression. */
  readonly diskBytes: number;
}

/** The bytes of a product's variables, less the boxes that sparse ones leave out. */
export function storedBytes({ plan, variables }: RunProduct, seedCount: number): number {
  const sparse = new Map(plan.variables.flatMap((variable) => (variable.isSparse ? [[variable.name, variable]] : [])));
  let bytes = byteCount(variables.filter(({ isSparse }) => !isSparse));
  for (let index = 0; sparse.size > 0 && index < plan.partCount; index++) {
    for (const { variable, box } of plan.regionsOf(index))
      if (sparse.has(variable)) bytes += seedCount * sizeOf(box.shape) * bytesPerValue(sparse.get(variable)!.precision);
  }
  return bytes;
}

/** The size of the uncompressed file. Every shard holds all the axes, and its share of the values. */
export function diskBytesOf({ products, seeds }: RunPlan, shardCount = 1): number {
  const sizes = products.map(
    (product) =>
      storedBytes(product, seeds.length) / shardCount +
      axesOf(product).reduce((sum, { length }) => sum + 8 * length, 0),
  );
  return sizes.reduce((sum, size) => sum + size, 0);
}

/** For the whole run, or one of its shards, on this many cores. */
export function estimateRun(
  run: RunPlan,
  { cores, shardCount = 1, gzip }: { cores: number; shardCount?: number; gzip?: number },
): Estimate {
  const costs = run.products.map(({ plan }) => plan.cost?.());
  const diskBytes = diskBytesOf(run, shardCount);
  const memoryBytes = PROGRAM_BYTES + cores * THREAD_BYTES + Math.max(0, ...costs.map((cost) => cost?.bytes ?? 0));
  if (costs.includes(undefined)) return { memoryBytes, diskBytes };
  const perSeed = run.products.map(({ plan }, k) => {
    const boxes = plan.partCount > 0 ? plan.partCount * plan.regionsOf(0).length : 0;
    return costs[k]!.seconds / cores + boxes * SECONDS_PER_BOX;
  });
  const making = (perSeed.reduce((sum, seconds) => sum + seconds, 0) * run.seeds.length) / shardCount;
  return { seconds: making + diskBytes / BYTES_PER_SECOND[gzip ? 'gzip' : 'plain'], memoryBytes, diskBytes };
}
