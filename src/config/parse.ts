import type * as z from 'zod';
import { ConfigError, type ConfigPath, MAX_LISTED_ERRORS, throwAll } from '../base/input-error.js';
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

type Issue = z.core.$ZodIssue;

/** Whether a branch of a union failed inside the value, rather than on the value's type. */
const fitsType = ([first]: readonly Issue[]): boolean =>
  first.path.length > 0 || !['invalid_type', 'invalid_union'].includes(first.code);

function errorsOfIssue(issue: Issue, outer: ConfigPath): ConfigError[] {
  const path = [...outer, ...(issue.path as ConfigPath)];
  if (issue.code === 'unrecognized_keys')
    return issue.message.split('\n').map((message, k) => new ConfigError([...path, issue.keys[k]], message));
  // A union with no message of its own reports the errors of the branch that the user meant.
  if (issue.code === 'invalid_union' && issue.errors.length > 0 && issue.message.startsWith('Invalid'))
    return errorsOfIssues(issue.errors.find(fitsType) ?? issue.errors[0], path);
  return [new ConfigError(path, issue.message)];
}

/** A misspelt key also leaves a key missing. Only the misspelling is reported. */
function isExplainedBy({ path, problem }: ConfigError, other: ConfigError): boolean {
  const isSibling = String(other.path.slice(0, -1)) === String(path.slice(0, -1));
  return isSibling && problem.startsWith('missing') && other.problem.endsWith(`Did you mean "${path.at(-1)}"?`);
}

function errorsOfIssues(issues: readonly Issue[], path: ConfigPath): ConfigError[] {
  const isUnknownKey = ({ code }: Issue): number => Number(code === 'unrecognized_keys');
  const errors = issues
    .toSorted((a, b) => isUnknownKey(b) - isUnknownKey(a))
    .slice(0, 4 * MAX_LISTED_ERRORS)
    .flatMap((issue) => errorsOfIssue(issue, path));
  const distinct = [...new Map(errors.map((error) => [error.message, error])).values()].slice(0, 4 * MAX_LISTED_ERRORS);
  return distinct.filter((error) => !distinct.some((other) => isExplainedBy(error, other)));
}

/** Checks a value against a schema, and throws all its problems as one ConfigError. */
export function parseWith<Output>(schema: z.ZodType<Output>, value: unknown, path: ConfigPath = []): Output {
  checkNesting(value, path);
  const result = schema.safeParse(value, { jitless: true });
  if (!result.success) throwAll(errorsOfIssues(result.error.issues, path));
  return result.data!;
}
