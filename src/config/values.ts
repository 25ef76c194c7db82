// The schemas of single values, and of mappings that refuse unknown keys. Messages live beside each rule.
import { closest, distance } from 'fastest-levenshtein';
import * as z from 'zod';
import { formatCount, formatNumber, quote } from '../base/format.js';
import { MAX_LISTED_ERRORS } from '../base/input-error.js';
import { LIMITS } from '../base/limits.js';
import { normalized, type Vector3 } from '../numerics/vector.js';
import { DATE_PATTERN, parseDate } from './dates.js';
import { whole } from './patterns.js';
import { describeUnits, type Dimension, parseQuantity, quantityPattern, UNITS } from './units.js';

/** A number in SI (degrees for angles), or text with a unit such as `"50 km"`. */
export type Measure = number | string;

/** A schema and the two types that it joins: what users write, and what the program gets. */
export type Schema<Output, Input = Output> = z.ZodType<Output, Input>;

/** "Did you mean" where a choice is close, and otherwise the choices. */
export function suggest(word: string, choices: readonly string[]): string {
  const lower = choices.map((choice) => choice.toLowerCase());
  const given = word.slice(0, 64).toLowerCase();
  const nearest = closest(given, lower);
  return nearest && distance(given, nearest) <= Math.max(1, nearest.length / 3)
    ? `Did you mean "${choices[lower.indexOf(nearest)]}"?`
    : `Use one of: ${choices.join(', ')}.`;
}

const expecting =
  (what: string) =>
  ({ input }: { input?: unknown }): string =>
    input === undefined ? `missing. Give ${what}.` : `expected ${what}, but found ${quote(input)}.`;

/** Keys that share a pattern share its schema, so that the JSON Schema states the pattern once. */
const patterned = new Map<string, z.ZodString>();

function textMatching(pattern: string): z.ZodString {
  if (!patterned.has(pattern)) patterned.set(pattern, z.string().meta({ pattern: whole(pattern) }));
  return patterned.get(pattern)!;
}

interface ValueRule {
  /** Such as "a length". */
  readonly what: string;
  readonly unit?: string;
  /** A minimum of Number.MIN_VALUE is worded as "above 0" in messages. */
  readonly min: number;
  readonly max: number;
  /** Matches the texts that `parse` accepts. */
  readonly pattern: string;
  parse(text: string): number | undefined;
  /** What to write instead of a text that `parse` refused. */
  hint(text: string): string;
}

/** A number within a range, which may also be written as text. */
export function boundedValue({ what, unit, min, max, pattern, parse, hint }: ValueRule): Schema<number, Measure> {
  const lower = min === Number.MIN_VALUE ? 'above 0 and at most' : `from ${formatNumber(min)} to`;
  const range = `${lower} ${formatNumber(max)}${unit ? ` ${unit}` : ''}`;
  const forms = [z.number().meta({ minimum: min, maximum: max }), textMatching(pattern)] as const;
  return z.union(forms, { error: expecting(what) }).transform((input, context) => {
    const value = typeof input === 'number' ? input : parse(input);
    if (value !== undefined && value >= min && value <= max) return value + 0;
    const message =
      value === undefined
        ? `${quote(input)} is not ${what}. ${hint(String(input))}`
        : `${quote(input)} is out of range. Give ${what} ${range}.`;
    context.issues.push({ code: 'custom', input, message });
    return z.NEVER;
  });
}

/** A quantity from `min` to `max`, in the dimension's first unit. */
export function measure(dimension: Dimension, min: number, max: number): Schema<number, Measure> {
  return boundedValue({
    what: `${dimension === 'angle' ? 'an' : 'a'} ${dimension}`,
    unit: Object.keys(UNITS[dimension])[0],
    min,
    max,
    pattern: quantityPattern(dimension),
    parse: (text) => parseQuantity(text, dimension),
    hint: (text) => describeUnits(dimension, text),
  });
}

export function integer(min: number, max: number): Schema<number> {
  const highest = max === Number.MAX_SAFE_INTEGER ? '2^53 − 1' : formatCount(max);
  const expected = expecting(`a whole number from ${min} to ${highest}`);
  const error = ({ input }: { input?: unknown }): string =>
    expected({ input }) +
    (typeof input === 'string' && /^\d[\d, ]*$/.test(input) ? ' Write only its digits, with no quotes.' : '');
  return z.int({ error }).min(min, { error }).max(max, { error });
}

export function choice<const Word extends string>(...words: [Word, ...Word[]]): Schema<Word> {
  const error = ({ input }: { input?: unknown }): string =>
    `${input === undefined ? 'missing' : `${quote(input)} is not a choice`}. ${suggest(String(input), words)}`;
  return z.enum(words, { error });
}

export function text(what: string): Schema<string> {
  return z.string({ error: expecting(`${what}, as text`) }).max(4096, { error: 'longer than 4,096 characters.' });
}

export function list<Output, Input>(
  item: Schema<Output, Input>,
  min: number,
  max: number,
): Schema<readonly Output[], readonly Input[]> {
  const error = expecting(`a list of ${min === max ? min : `${min} to ${formatCount(max)}`} values`);
  return z.array(item, { error }).min(min, { error }).max(max, { error });
}

export const pair = (item: Schema<number, Measure>): Schema<readonly [number, number], readonly Measure[]> =>
  list(item, 2, 2).transform(([a, b]) => [a, b] as const);

export const triple = (item: Schema<number, Measure>): Schema<Vector3, readonly Measure[]> =>
  list(item, 3, 3).transform(([a, b, c]) => [a, b, c] as const);

/** One value stands for a list of one. */
export function oneOrList<Output, Input>(
  item: Schema<Output, Input>,
  min: number,
  max: number,
): Schema<readonly Output[], Input | readonly Input[]> {
  return z.union([item.transform((value) => [value]), list(item, min, max)]);
}

function unknownKey(key: string, keys: readonly string[]): string {
  const isJoined = keys.includes(key.split(/\s*[:=]/)[0]);
  return `unknown key ${quote(key)}. ${isJoined ? 'Put a colon and a space before its value.' : suggest(key, keys)}`;
}

/** The message about unknown keys has a line for each, up to the number of errors that are listed. */
export function mapping<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  const keys = Object.keys(shape);
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys'
        ? issue.keys
            .slice(0, MAX_LISTED_ERRORS + 1)
            .map((key) => unknownKey(key, keys))
            .join('\n')
        : expecting(`a mapping with keys from: ${keys.join(', ')}`)(issue),
  });
}

/** Mappings told apart by `kind`. */
export function byKind<const Options extends readonly [z.ZodObject, ...z.ZodObject[]]>(
  options: Options,
): z.ZodDiscriminatedUnion<Options, 'kind'> {
  const kinds = options.flatMap((option) => [...(option.shape.kind._zod.values ?? [])] as string[]);
  return z.discriminatedUnion('kind', options, {
    error: ({ input }) => {
      if (typeof input !== 'object' || input === null || Array.isArray(input)) {
        return expecting(`a mapping with a kind (${kinds.join(', ')})`)({ input });
      }
      const { kind } = input as { kind?: unknown };
      return `${kind === undefined ? 'missing' : `${quote(kind)} is not a kind`}. ${suggest(String(kind), kinds)}`;
    },
  });
}

/** YAML reads 20250320 as a number. Programs write dates as text, so the type leaves that form out. */
const compactDate = z.number().meta({ minimum: 1e7, maximum: 1e8 }) as unknown as z.ZodString;

/** UTC unless the text gives an offset. */
export const date: Schema<string> = z
  .union([textMatching(DATE_PATTERN), compactDate], { error: expecting('a date such as 2025-01-31') })
  .transform((input, context) => {
    const moment = parseDate(String(input));
    if (moment) return moment;
    const doubt = /^\s*\d\d?[-/.]\d\d?[-/.]\d/.test(input) ? ' that is read, since day and month could be swapped' : '';
    const message = `${quote(input)} is not a date${doubt}. Write year, month and day, as 2025-01-31 or 2025-01-31T18:30:00Z.`;
    context.issues.push({ code: 'custom', input, message });
    return z.NEVER;
  });

/** A column of a table: its header, or its number from 1. */
export const columnChoice: Schema<string, string | number> = z
  .union([text('a column name'), z.int()], { error: expecting("a column's name or number") })
  .transform(String);

export const anyNumber = measure('number', -1e300, 1e300);
export const positiveNumber = measure('number', Number.MIN_VALUE, 1e300);
export const coordinate = measure('length', -LIMITS.length, LIMITS.length);
export const extent = measure('length', Number.MIN_VALUE, LIMITS.length);
export const frequency = measure('frequency', 1e5, 1e13);
export const velocity = triple(measure('speed', -1e6, 1e6));

export const unitVector: Schema<Vector3, readonly Measure[]> = triple(anyNumber)
  .refine((vector) => vector.some((value) => value !== 0), { error: '[0, 0, 0] points nowhere. Give a direction.' })
  .transform(normalized);
