// The schemas of single values, and of mappings that refuse unknown keys. Messages live beside each rule.
import { closest, distance } from 'fastest-levenshtein';
import * as z from 'zod';
import { formatCount, formatNumber, quote } from '../base/format.js';
import { LIMITS } from '../base/limits.js';
import { normalized, type Vector3 } from '../numerics/vector.js';
import { describeUnits, type Dimension, NAMED_FREQUENCIES, parseQuantity, UNITS } from './units.js';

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

function quantityPattern(dimension: Dimension): string {
  const units = Object.keys(UNITS[dimension]).map((unit) => unit.replace('^', '\\^'));
  const names = dimension === 'frequency' ? `|${Object.keys(NAMED_FREQUENCIES).join('|')}` : '';
  return `^\\s*([+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?\\s*(${units.join('|')})?${names})\\s*$`;
}

/** A quantity from `least` to `most`. A `least` of Number.MIN_VALUE reads as "above 0". */
export function measure(dimension: Dimension, least: number, most: number): Schema<number, Measure> {
  const unit = Object.keys(UNITS[dimension])[0];
  const what = `${dimension === 'angle' ? 'an' : 'a'} ${dimension}`;
  const lower = least === Number.MIN_VALUE ? 'above 0 and at most' : `from ${formatNumber(least)} to`;
  const range = `${lower} ${formatNumber(most)}${unit ? ` ${unit}` : ''}`;
  const forms = [
    z.number().meta({ minimum: least, maximum: most }),
    z.string().meta({ pattern: quantityPattern(dimension) }),
  ] as const;
  return z.union(forms, { error: expecting(what) }).transform((input, context) => {
    const value = typeof input === 'number' ? input : parseQuantity(input, dimension);
    if (value !== undefined && value >= least && value <= most) return value + 0;
    const message =
      value === undefined
        ? `${quote(input)} is not ${what}. ${describeUnits(dimension)}`
        : `${quote(input)} is out of range. Give ${what} ${range}.`;
    context.issues.push({ code: 'custom', input, message });
    return z.NEVER;
  });
}

export function integer(least: number, most: number): Schema<number> {
  const highest = most === Number.MAX_SAFE_INTEGER ? '2^53 − 1' : formatCount(most);
  const error = expecting(`a whole number from ${least} to ${highest}`);
  return z.int({ error }).min(least, { error }).max(most, { error });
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
  least: number,
  most: number,
): Schema<readonly Output[], readonly Input[]> {
  const error = expecting(`a list of ${least === most ? least : `${least} to ${formatCount(most)}`} values`);
  return z.array(item, { error }).min(least, { error }).max(most, { error });
}

export const pair = (item: Schema<number, Measure>): Schema<readonly [number, number], readonly Measure[]> =>
  list(item, 2, 2).transform(([a, b]) => [a, b] as const);

export const triple = (item: Schema<number, Measure>): Schema<Vector3, readonly Measure[]> =>
  list(item, 3, 3).transform(([a, b, c]) => [a, b, c] as const);

/** One value stands for a list of one. */
export function oneOrList<Output, Input>(
  item: Schema<Output, Input>,
  least: number,
  most: number,
): Schema<readonly Output[], Input | readonly Input[]> {
  return z.union([item.transform((value) => [value]), list(item, least, most)]);
}

export function mapping<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  const keys = Object.keys(shape);
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys'
        ? `unknown key ${quote(issue.keys[0])}. ${suggest(issue.keys[0], keys)}`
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

const ISO_DATE = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d:\d\d)?)?$/;

/** UTC unless the text gives an offset. */
export const date: Schema<string> = text('a date such as 2025-01-01').transform((input, context) => {
  const [, day, time = '00:00', zone = 'Z'] = ISO_DATE.exec(input.trim()) ?? [];
  const moment = new Date(`${day}T${time}${zone}`);
  if (!Number.isNaN(moment.getTime()) && new Date(day).toISOString().startsWith(day)) return moment.toISOString();
  const message = `${quote(input)} is not a date. Write year, month and day, as 2025-01-31 or 2025-01-31T18:30:00Z.`;
  context.issues.push({ code: 'custom', input, message });
  return z.NEVER;
});

export const anyNumber = measure('number', -1e300, 1e300);
export const positiveNumber = measure('number', Number.MIN_VALUE, 1e300);
export const coordinate = measure('length', -LIMITS.length, LIMITS.length);
export const extent = measure('length', Number.MIN_VALUE, LIMITS.length);
export const frequency = measure('frequency', 1e5, 1e13);
export const velocity = triple(measure('speed', -1e6, 1e6));

export const unitVector: Schema<Vector3, readonly Measure[]> = triple(anyNumber)
  .refine((vector) => vector.some((value) => value !== 0), { error: '[0, 0, 0] points nowhere. Give a direction.' })
  .transform(normalized);
