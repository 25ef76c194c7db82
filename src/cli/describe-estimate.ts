// The time, memory and disk that a run will take, as `info`, `run` and `slurm` print them.
import { availableParallelism, totalmem } from 'node:os';
import { formatBytes, formatNumber } from '../base/format.js';
import { type Estimate, estimateRun } from '../run/estimate.js';
import type { RunPlan } from '../run/run-plan.js';
import type { Shard } from '../run/shards.js';

/** A run that will exceed any of these prints its estimate before it starts. */
const LONG_RUN = { seconds: 10, memoryBytes: 1e9, diskBytes: 2e9 };
const TIME_UNITS = [
  ['days', 86_400],
  ['h', 3600],
  ['min', 60],
] as const;

export interface MachineEstimate extends Estimate {
  readonly cores: number;
}

export function formatDuration(seconds: number): string {
  const [unit, length] = TIME_UNITS.find(([, length]) => seconds >= 1.5 * length) ?? ['s', 1];
  return `${formatNumber(seconds / length, 2)} ${unit}`;
}

export function estimateHere(
  run: RunPlan,
  { threads = Infinity, shard, gzip }: { threads?: number; shard?: Shard; gzip?: number } = {},
): MachineEstimate {
  const cores = Math.min(threads, availableParallelism());
  return { ...estimateRun(run, { cores, shardCount: shard?.count, gzip }), cores };
}

export function describeEstimate({ seconds, memoryBytes, diskBytes, cores }: MachineEstimate): string {
  const time = seconds === undefined ? 'an unknown time' : `about ${formatDuration(Math.max(1, seconds))}`;
  const machine = `${cores} ${cores === 1 ? 'core' : 'cores'}`;
  return `${time} on ${machine}, ${formatBytes(memoryBytes)} of memory and ${formatBytes(diskBytes)} of disk`;
}

export function isLongRun({ seconds = 0, memoryBytes, diskBytes }: Estimate): boolean {
  return seconds > LONG_RUN.seconds || memoryBytes > LONG_RUN.memoryBytes || diskBytes > LONG_RUN.diskBytes;
}

export function memoryWarnings({ memoryBytes }: Estimate): string[] {
  // A container or a Slurm job may be allowed less than the machine has.
  const available = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  if (memoryBytes <= available) return [];
  return [
    `the run needs about ${formatBytes(memoryBytes)} of memory, and ${formatBytes(available)} is available. ` +
      'Make the largest product smaller, or use a larger machine.',
  ];
}
