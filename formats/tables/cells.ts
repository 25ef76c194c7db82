// One cell of a table, as a number or a time.

export type DecimalMark = '.' | ',';

const MISSING =
  /^(|[+-]?(nan|inf(inity)?)|n\/?a|na[nt]\.?|null|none|nil|missing|no ?data|assumed|knownbad|#[a-z/0!?]+|-+|[–—?.]|-?1\.#[a-z]+\d*)$/i;

/** Whether the cell says that there is no value. Fortran prints stars for one that does not fit. */
export const isMissing = (cell: string): boolean => (cell.length < 12 && MISSING.test(cell)) || /^\*+$/.test(cell);

const PLAIN = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const GROUPED = {
  '.': /^[+-]?[1-9]\d{0,2}((,\d{2,3})*,\d{3}|([\s'’]\d{3})+)(\.\d*)?$/,
  ',': /^[+-]?[1-9]\d{0,2}([.\s'’]\d{3})+(,\d*)?$/,
};

/** NaN unless the whole cell is a number. Takes thousands separators, Fortran's D exponent and a typeset minus. */
export function parseNumber(cell: string, mark: DecimalMark): number {
  if (mark === '.' && PLAIN.test(cell)) return Number(cell);
  let text = cell.replace(/[−–]/g, '-').replace(/d(?=[+-]?\d+$)/i, 'e');
  if (GROUPED[mark].test(text)) text = text.replace(mark === '.' ? /[,\s'’]/g : /[.\s'’]/g, '');
  if (mark === ',') text = text.includes('.') ? '' : text.replace(',', '.');
  return PLAIN.test(text) ? Number(text) : NaN;
}

/** The only decimal mark with which a cell is a number. `1,234` and `1.234` have none, since they read both ways. */
export function markProvedBy(cell: string): DecimalMark | undefined {
  const [withPoint, withComma] = (['.', ','] as const).map((mark) => !Number.isNaN(parseNumber(cell, mark)));
  return withPoint === withComma ? undefined : withPoint ? '.' : ',';
}

const CLOCK =
  /(?:^|[T\s_/,])(\d{1,2}):(\d{2})(?::(\d{2}))?([.,]\d+)?\s*([ap]m)?\s*(z|utc?|gmt|[+-]\d{2}(?::?\d{2})?)?$/i;
const ISO_DATE = /^(\d{4})[-/.](\d{1,2})[-/.](\d{1,2})$/;
const DAY = 86_400;

export const isTime = (cell: string): boolean => cell.length < 60 && CLOCK.test(cell);

export const isValue = (cell: string): boolean =>
  isMissing(cell) || !Number.isNaN(parseNumber(cell, '.')) || !Number.isNaN(parseNumber(cell, ',')) || isTime(cell);

function zoneSeconds(zone = ''): number {
  const [, sign, hours, minutes = '0'] = /^([+-])(\d{2}):?(\d{2})?$/.exec(zone) ?? [];
  return sign ? Number(`${sign}1`) * (3600 * Number(hours) + 60 * Number(minutes)) : 0;
}

/**
 * Reads the times of one column, in order, as seconds after the first day's midnight. Only differences matter, so a
 * date such as 01/02/2024 need not be understood: a day passes whenever it changes or the clock wraps round.
 */
export function timeReader(): (cell: string) => number {
  let [lastDate, firstDay, day, lastClock] = ['', NaN, 0, NaN];
  return (cell) => {
    const match = cell.length < 60 ? CLOCK.exec(cell) : null;
    if (!match) return NaN;
    const [, first, second, third, fraction, half, zone] = match;
    // Spreadsheets show times with fractions as minutes and seconds alone.
    const short = third === undefined && fraction !== undefined;
    const hours = half ? (Number(first) % 12) + (/p/i.test(half) ? 12 : 0) : Number(first);
    const whole = short ? 60 * hours + Number(second) : 3600 * hours + 60 * Number(second) + Number(third ?? 0);
    const clock = whole + (fraction ? Number(`.${fraction.slice(1)}`) : 0);
    const date = cell.slice(0, match.index);
    const iso = date === lastDate ? null : ISO_DATE.exec(date.trim());
    if (iso) {
      const midnight = Date.UTC(Number(iso[1]), Number(iso[2]) - 1, Number(iso[3])) / 1000;
      if (Number.isNaN(firstDay)) firstDay = midnight;
      day = midnight - firstDay;
    } else if (date === '' || date !== lastDate) {
      const period = short ? 3600 : DAY;
      const wraps = Math.round((lastClock - clock) / period);
      day += period * (wraps || (date !== '' && lastDate !== '' ? 1 : 0));
    }
    lastDate = date;
    lastClock = clock;
    return day + clock - (zone && zone.length > 1 ? zoneSeconds(zone) : 0);
  };
}
