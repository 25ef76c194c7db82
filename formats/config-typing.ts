// Repairs the slips that word processors, and habits from other languages, leave in the text of a config.
import { type Document, isNode, isPair, isScalar, visit } from 'yaml';
import { quote } from '../src/base/format.js';
import { ConfigError } from '../src/base/input-error.js';

/**
 * The alternatives match, in order: quoted text, which is kept; a C-style comment or a Markdown fence; text in curly
 * quotes; a dash that starts a list item; and a special space.
 */
const TYPOGRAPHY = new RegExp(
  [
    /(?<=^|[\s:,[{])"(?:[^"\\\n]|\\.){0,5000}"/,
    /(?<=^|[\s,{[])(?<!:\s(?=\/\/\w))(\/\/.*|\/\*(?:[^]*?\*\/|[^]*)|^```\w*$)/,
    /(?<=(?:^|[:,[{-])\s{0,80})(?:[“”„]([^“”"\n]{0,5000})[“”"]|[‘’‚]([^‘’'\n]{0,5000})[‘’'])/,
    /(?<=^\s{0,80})([–—])(?=\s)/,
    /[\u00a0\u2000-\u200b\u202f\u3000\ufeff]/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gm',
);

/** The text with plain quotes, spaces and dashes, and without comments as in C. Every line keeps its number. */
export function plainTypography(text: string): string {
  return text.replace(TYPOGRAPHY, (all: string, comment?: string, double?: string, single?: string, dash?: string) => {
    const quoted = double ?? single;
    if (comment) return comment.replace(/.+/g, '');
    if (quoted !== undefined) return `'${quoted.replaceAll("'", "''")}'`;
    if (all.length > 1) return all;
    return dash ? '-' : /[\u200b\ufeff]/.test(all) ? '' : ' ';
  });
}

const startOf = (node: unknown): number => (isNode(node) && node.range ? node.range[0] : 0);

/** The number that a comma cut in two just before this offset, such as "1,024", if there is one. */
function cutNumberAt(text: string, offset: number): string | undefined {
  const before = /(?<![\d.])\d+,$/.exec(text.slice(Math.max(0, offset - 20), offset));
  const after = /^\d+/.exec(text.slice(offset, offset + 20));
  return before && after ? before[0] + after[0] : undefined;
}

/** Between braces, YAML reads `eta1: 1,5` as `eta1: 1` and a key `5`. This gives a clearer message for that key. */
export function explainCutNumber(text: string, offset: number): string | undefined {
  const number = cutNumberAt(text, offset);
  return (
    number && `the comma in ${quote(number)} ends the value. Write a point for decimals, and no commas in a number.`
  );
}

/** Whether two items of a list, with a comma and no space between them, were more likely meant as one number. */
function looksGrouped(number: string, list: string, isShape: boolean): boolean {
  if (!/^[1-9]\d{0,2},\d{3}$/.test(number)) return false;
  return number.includes(',0') || /,\s/.test(list) || (isShape && /^(1,|\d,\d00)/.test(number));
}

/** A warning for each list such as [1,024], which YAML reads as two numbers. These are returned, not thrown. */
export function thousandsInLists(document: Document, text: string): ConfigError[] {
  const doubts: ConfigError[] = [];
  visit(document, {
    Seq(_, { flow, items, range }, ancestors) {
      if (!flow || !range || items.length > 6) return;
      const path = ancestors.flatMap((node) => (isPair(node) && isScalar(node.key) ? [String(node.key.value)] : []));
      // A program that writes JSON with no spaces at all does not group digits.
      const isShape = path.at(-1) === 'shape' && text[range[0] - 1] !== ':';
      const list = text.slice(range[0], range[1]);
      const number = items
        .map((item) => cutNumberAt(text, startOf(item)))
        .find((each) => each && looksGrouped(each, list, isShape));
      if (!number) return;
      const [first, second] = number.split(',').map(Number);
      const hint = `Write ${number.replace(',', '')} if it is one number, or put a space after the comma.`;
      doubts.push(new ConfigError(path, `${quote(number)} is read as two numbers, ${first} and ${second}. ${hint}`));
    },
  });
  return doubts;
}
