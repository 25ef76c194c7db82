import type * as z from 'zod';
import { ConfigError, type ConfigPath } from '../base/input-error.js';
import { LIMITS } from '../base/limits.js';

function checkNesting(value: unknown, path: ConfigPath): void {
  if (typeof value !== 'object' || value === null) return;
  if (path.length >= LIMITS.nesting) {
    throw new ConfigError(path.slice(0, 3), `nested more than ${LIMITS.nesting} deep. No key takes such a value.`);
  }
  for (const [key, child] of Object.entries(value)) {
    if (key === '__proto__') throw new ConfigError([...path, key], 'this name cannot be used. Choose another.');
    if (typeof child === 'object') checkNesting(child, [...path, Array.isArray(value) ? Number(key) : key]);
  }
}

/** Of a union's branches, the one that took the value's form has the most to say. */
function describe(issue: z.core.$ZodIssue, outer: ConfigPath): ConfigError {
  const path = [...outer, ...(issue.path as ConfigPath)];
  if (issue.code === 'unrecognized_keys') return new ConfigError([...path, issue.keys[0]], issue.message);
  if (issue.code !== 'invalid_union' || issue.errors.length === 0) return new ConfigError(path, issue.message);
  if (!issue.message.startsWith('Invalid')) return new ConfigError(path, issue.message);
  const tookForm = ([first]: z.core.$ZodIssue[]): boolean =>
    first.path.length > 0 || !['invalid_type', 'invalid_union'].includes(first.code);
  return describe(firstOf(issue.errors.find(tookForm) ?? issue.errors[0]), path);
}

/** A misspelt key also leaves a key missing, and the spelling is the one to mend. */
const firstOf = (issues: readonly z.core.$ZodIssue[]): z.core.$ZodIssue =>
  issues.find((issue) => issue.code === 'unrecognized_keys') ?? issues[0];

/** Checks a value against a schema, and throws the first problem as a ConfigError. */
export function parseWith<Output>(schema: z.ZodType<Output>, value: unknown, path: ConfigPath = []): Output {
  checkNesting(value, path);
  const result = schema.safeParse(value, { jitless: true });
  if (result.success) return result.data;
  throw describe(firstOf(result.error.issues), path);
}
