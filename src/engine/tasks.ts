import { summarize } from '../products/summary.js';
import { describeLines } from '../propagation/line-statistics.js';
import { crossScreen, crossSpace, readWave } from '../propagation/sweeps.js';
import { fillBlocks } from './fill-blocks.js';

/** All that a thread can be asked to do. Inputs and results must survive structured cloning. */
export const TASKS = { fillBlocks, crossScreen, crossSpace, readWave, describeLines, summarize };

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;

export type TaskRequest =
  | { readonly id: number; readonly name: TaskName; readonly input: unknown; readonly batch: number }
  /** What a batch's inputs have in common, sent once before them; and `undefined` once the batch is over. */
  | { readonly common: object | undefined; readonly batch: number }
  | { readonly collect: true };

export interface TaskReply {
  readonly id: number;
  readonly result?: unknown;
  readonly error?: unknown;
}

export async function performTask(name: TaskName, input: unknown, common?: object): Promise<unknown> {
  return (TASKS[name] as (input: unknown) => unknown)(common ? { ...common, ...(input as object) } : input);
}
