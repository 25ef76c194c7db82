// Dates as people and programs write them. Only forms that cannot be misread are taken, so 01/02/2025 is not.
import { anyCase, matcher, MINUS, plainSigns, SIGN } from './patterns.js';

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const MONTH = `(${anyCase(`${MONTHS.map((name) => `${name.slice(0, 3)}(?:${name.slice(3)})?`).join('|')}|sept`)})\\.?`;
const [YEAR, NUMBER, DAY] = ['(\\d{4})', '(\\d\\d?)', '(\\d\\d?)(?:st|nd|rd|th)?'];
const [BREAK, GAP] = [`(?:${MINUS}|[/.])`, `(?:${MINUS}|/|,?\\s+)?`];

/** Each form of a day, and what its groups hold: the year, the month, the day, or the ordinal day of the year. */
const DAY_FORMS = [
  [`${YEAR}${BREAK}${NUMBER}${BREAK}${NUMBER}`, 'ymd'],
  [`${YEAR}(\\d\\d)(\\d\\d)`, 'ymd'],
  [`${YEAR}(?:${MINUS}|[/:])(\\d{3})`, 'yo'],
  [`${YEAR}${GAP}${MONTH}${GAP}${DAY}`, 'ymd'],
  [`${DAY}${GAP}${MONTH}${GAP}${YEAR}`, 'dmy'],
  [`${MONTH}\\s+${DAY},?\\s+${YEAR}`, 'mdy'],
] as const;
const DAY_FIELDS = [...DAY_FORMS.map(([, fields]) => fields).join('')];

const CLOCK = `(\\d\\d?(?=:)|\\d\\d)(?::?(\\d\\d)(?::?(\\d\\d)(?:[.,](\\d+))?)?)?(?:\\s*([aApP])[mM])?`;
const UTC = anyCase('z|utc?|gmt');
const OFFSET = `(${SIGN})(\\d\\d?)(?::?(\\d\\d))?`;

/** What `parseDate` accepts, for the JSON Schema. */
export const DATE_PATTERN =
  `(?:${DAY_FORMS.map(([form]) => form).join('|')})` +
  `(?:(?:[Tt_:]|,?\\s+)${CLOCK}\\s*(?:${UTC})?(?:${OFFSET})?|\\s*(?:${UTC}))?`;

const match = matcher(DATE_PATTERN);
const twoDigits = (value: number | string = 0): string => String(value).padStart(2, '0');

/** The day as 2025-03-20, or undefined if the calendar has no such day. */
function calendarDay({ y, m = '1', d = '1', o }: Partial<Record<string, string>>): string | undefined {
  const month = Number(m) || MONTHS.findIndex((name) => name.startsWith(m.toLowerCase())) + 1;
  const written = `${y}-${twoDigits(month)}-${twoDigits(d)}`;
  const midnight = new Date(Date.parse(written) + (Number(o ?? 1) - 1) * 86_400_000);
  const day = Number.isNaN(midnight.getTime()) ? '' : midnight.toISOString().slice(0, 10);
  return day.startsWith(o ? y! : written) ? day : undefined;
}

/** The moment in ISO 8601, or undefined. The text is in UTC unless it gives an offset. */
export function parseDate(text: string): string | undefined {
  const groups = match(text);
  if (!groups) return undefined;
  const day = calendarDay(
    Object.fromEntries(DAY_FIELDS.flatMap((field, k) => (groups[k] ? [[field, groups[k]]] : []))),
  );
  const [hour, minute, second, fraction = '0', half, sign = '+', ...offset] = groups.slice(DAY_FIELDS.length);
  if (!day || (half && Number(hour) > 12)) return undefined;
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : hour;
  const clock = [hours, minute, second].map(twoDigits).join(':');
  const moment = new Date(`${day}T${clock}.${fraction}${plainSigns(sign)}${offset.map(twoDigits).join(':')}`);
  return Number.isNaN(moment.getTime()) ? undefined : moment.toISOString();
}
