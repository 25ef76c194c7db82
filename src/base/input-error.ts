/** Bad input. The message names the place, the value and the hint; the command prints it and exits with 2. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
}

export type ConfigPath = readonly (string | number)[];

/** Bad input at a key of the config. Whoever knows the file adds its name and line. */
export class ConfigError extends InputError {
  constructor(
    readonly path: ConfigPath,
    readonly problem: string,
  ) {
    const place = path.map((key, i) => (typeof key === 'number' ? `[${key}]` : `${i ? '.' : ''}${key}`)).join('');
    super(place ? `${place}: ${problem}` : problem);
  }
}

const placed = (path: ConfigPath, error: unknown): unknown =>
  error instanceof InputError && !(error instanceof ConfigError) ? new ConfigError(path, error.message) : error;

/** Runs a step, and lays any bad input that it meets at this key. */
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
