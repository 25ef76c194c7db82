import { summarize } from '../products/summary.js';
import { describeLines } from '../propagation/line-statistics.js';
import { crossScreen, crossSpace, readWave } from '../propagation/sweeps.js';
import { fillBlocks } from './fill-blocks.js';

/** All that a thread can be asked to do. Inputs and results must survive structured cloning. */
export const TASKS = { fillBlocks, crossScreen, crossSpace, readWave, describeLines, summarize };

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;

export interface TaskRequest {
  readonly id: number;
  readonly name: TaskName;
  readonly input: unknown;
}

export interface TaskReply {
  readonly id: number;
  readonly result?: unknown;
  readonly error?: unknown;
}

export async function performTask(name: TaskName, input: unknown): Promise<unknown> {
  return (TASKS[name] as (input: unknown) => unknown)(input);
}
