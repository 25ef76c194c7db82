// Helpers for the regular expressions that the parser and the JSON Schema share. A schema's pattern can have no flags.

/**
 * The pattern with each lower-case letter matching either case. It must have no letter inside square brackets.
 * A letter that is written as its code, such as \x6D for m, keeps its case.
 */
export const anyCase = (pattern: string): string =>
  pattern.replace(/\\x..|\\.|[a-z]/g, (sign) => (sign.length > 1 ? sign : `[${sign}${sign.toUpperCase()}]`));

/** The pattern for a whole text, which may have spaces at either end. */
export const whole = (pattern: string): string => `^\\s*(?:${pattern})\\s*$`;

/** Longer text is no single value. The limit also bounds the time that a match can take. */
const MAX_LENGTH = 100;

/** A function that matches a whole text, and gives the pattern's groups. */
export function matcher(pattern: string): (text: string) => string[] | undefined {
  let expression: RegExp | undefined;
  return (text) => {
    const trimmed = text.trim();
    return trimmed.length > MAX_LENGTH
      ? undefined
      : (expression ??= new RegExp(whole(pattern))).exec(trimmed)?.slice(1);
  };
}

/** The hyphen, and the minus sign and dashes that word processors put in its place. */
export const MINUS = '[-−–‐‑]';
export const SIGN = `(?:\\+|${MINUS})`;

export const plainSigns = (text: string): string => text.replace(/[−–‐‑⁻]/g, '-');
