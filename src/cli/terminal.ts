// Results go to standard output; progress and messages to standard error.

/** These are escaped, so that a title or a file name cannot send commands to the terminal. */
const CONTROL_CHARACTERS = /[^\P{Cc}\n\t]/gu;

const plain = (text: string): string =>
  text.replace(CONTROL_CHARACTERS, (c) => `\\x${c.charCodeAt(0).toString(16).padStart(2, '0')}`);

export function print(...lines: readonly string[]): void {
  process.stdout.write(`${plain(lines.join('\n'))}\n`);
}

export function printJson(value: unknown): void {
  // JSON.stringify escapes only the control characters below U+0020.
  const escape = (c: string): string => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`;
  process.stdout.write(`${JSON.stringify(value, null, 2).replace(CONTROL_CHARACTERS, escape)}\n`);
}

export function note(message: string): void {
  process.stderr.write(`${plain(message)}\n`);
}

export function warn(warnings: readonly string[]): void {
  for (const warning of warnings) note(`warning: ${warning}`);
}

/** Rows of a label and its value, lined up. */
export function labelled(rows: readonly (readonly [string, string])[]): string[] {
  const width = Math.max(...rows.map(([label]) => label.length));
  return rows.map(([label, value]) => `  ${label.padEnd(width)}  ${value}`);
}
