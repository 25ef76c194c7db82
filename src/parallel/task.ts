/**
 * A function that a thread can run. Its input and its result must survive structured cloning.
 * Threads find it by its name, so it must also be listed in run/worker.ts.
 */
export interface Task<Input, Result> {
  readonly name: string;
  run(input: Input): Result | Promise<Result>;
}

export type TaskRequest =
  | { readonly id: number; readonly name: string; readonly input: unknown; readonly batch: number }
  /** The part that a batch's inputs share is sent once before them. It is sent as `undefined` when the batch is over. */
  | { readonly common: object | undefined; readonly batch: number }
  | { readonly collect: true };

export interface TaskReply {
  readonly id: number;
  readonly result?: unknown;
  readonly error?: unknown;
  /** Cloning keeps an error's message, but not its class. */
  readonly isInputError?: boolean;
}

export async function performTask(task: Task<unknown, unknown>, input: unknown, common?: object): Promise<unknown> {
  return task.run(common ? { ...common, ...(input as object) } : input);
}
