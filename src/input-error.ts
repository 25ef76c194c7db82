/** Bad input. The message names the place, the value and the cure; the command prints it and exits with 2. */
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
