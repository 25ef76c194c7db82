import { quote } from '../base/format.js';
import { InputError } from '../base/input-error.js';
import type { ComputeOptions } from '../parallel/pool.js';

/** Refuses a `signal` or an `onProgress` of the wrong type, before any work starts. */
export function checkControl(options: Pick<ComputeOptions, 'signal' | 'onProgress'>): void {
  if (typeof options !== 'object' || options === null)
    throw new InputError(`options: expected an object, but found ${quote(options)}.`);
  const { signal, onProgress } = options;
  if (signal !== undefined && signal !== null && !(signal instanceof AbortSignal)) {
    const found = (signal as unknown) instanceof AbortController ? 'an AbortController' : quote(signal);
    throw new InputError(`signal: expected an AbortSignal, but found ${found}. Pass an AbortController's signal.`);
  }
  if (onProgress !== undefined && onProgress !== null && typeof onProgress !== 'function')
    throw new InputError(`onProgress: expected a function of the fraction done, but found ${quote(onProgress)}.`);
}
