/** Bad input. The message names the place and the value, and says what to do; the command prints it and exits with 2. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
}

export type ConfigPath = readonly (string | number)[];

/** Bad input at a key of the config. A caller that knows the file adds its name and the line. */
export class ConfigError extends InputError {
  constructor(
    readonly path: ConfigPath,
    readonly problem: string,
  ) {
    const place = path.map((key, i) => (typeof key === 'number' ? `[${key}]` : `${i ? '.' : ''}${key}`)).join('');
    super(place ? `${place}: ${problem}` : problem);
  }
}

export const MAX_LISTED_ERRORS = 20;

/** One message to a line, up to a limit. */
export function listMessages(messages: readonly string[]): string {
  const more = messages.length > MAX_LISTED_ERRORS ? ['There are more errors. Mend these first.'] : [];
  return [...messages.slice(0, MAX_LISTED_ERRORS), ...more].join('\n');
}

/** Several errors in one config. The message lists them all; `path` and `problem` are those of the first. */
class ConfigErrorList extends ConfigError {
  constructor(readonly errors: readonly ConfigError[]) {
    super(errors[0].path, errors[0].problem);
    this.message = listMessages(errors.map(({ message }) => message));
  }
}

/** The single errors that an error stands for. */
export const errorsIn = (error: ConfigError): readonly ConfigError[] =>
  error instanceof ConfigErrorList ? error.errors : [error];

/** Throws the errors as one, if there are any. */
export function throwAll(errors: readonly ConfigError[]): void {
  if (errors.length > 0) throw errors.length === 1 ? errors[0] : new ConfigErrorList(errors);
}

/** Runs a step, and returns the errors that it finds in the config. */
export function errorsOf(step: () => unknown): readonly ConfigError[] {
  try {
    step();
    return [];
  } catch (error) {
    if (error instanceof ConfigError) return errorsIn(error);
    throw error;
  }
}

/** Checks every item, even after one has failed, and then throws all their errors together. */
export function checkEach<Item>(items: readonly Item[], check: (item: Item) => unknown): void {
  throwAll(items.flatMap((item) => errorsOf(() => check(item))));
}

const placed = (path: ConfigPath, error: unknown): unknown =>
  error instanceof InputError && !(error instanceof ConfigError) ? new ConfigError(path, error.message) : error;

/** Runs a step. Any bad input that it meets is reported as an error at this key. */
export function atKey<Result>(path: ConfigPath, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    throw placed(path, error);
  }
}

export function atKeyLater<Result>(path: ConfigPath, step: () => Promise<Result>): Promise<Result> {
  return step().catch((error: unknown) => Promise.reject(placed(path, error)));
}

export function required<Value>(value: Value | undefined, path: ConfigPath, hint: string): Value {
  if (value === undefined) throw new ConfigError(path, `missing. ${hint}`);
  return value;
}
