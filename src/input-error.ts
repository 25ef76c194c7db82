/** Bad input. The message names the place, the value and the cure; the command prints it and exits with 2. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
}
