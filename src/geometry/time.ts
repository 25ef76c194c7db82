// Time scales. Inside the program a moment is in GPS seconds: seconds since 1980-01-06 00:00 UTC, with no leap seconds.

export const DAY = 86_400;
export const WEEK = 7 * DAY;
const GPS_EPOCH = Date.UTC(1980, 0, 6);

/** Seconds from 1980-01-06 to a calendar date, counting every day as 86,400 s. The date may be on any time scale. */
export const calendarSeconds = (year: number, month: number, day: number, hour = 0, minute = 0, second = 0): number =>
  (Date.UTC(year, month - 1, day, hour, minute) - GPS_EPOCH) / 1000 + second;

/** The months that began just after a leap second, from IERS Bulletin C. GPS time was equal to UTC after the ninth. */
// prettier-ignore
const LEAPS = [
  [1972, 7], [1973, 1], [1974, 1], [1975, 1], [1976, 1], [1977, 1], [1978, 1], [1979, 1], [1980, 1],
  [1981, 7], [1982, 7], [1983, 7], [1985, 7], [1988, 1], [1990, 1], [1991, 1], [1992, 7], [1993, 7],
  [1994, 7], [1996, 1], [1997, 7], [1999, 1], [2006, 1], [2009, 1], [2012, 7], [2015, 7], [2017, 1],
].map(([year, month]) => calendarSeconds(year, month, 1));
const LEAPS_BEFORE_GPS = 9;

/** GPS seconds of a UTC date that is given in calendar seconds. */
export const utcToGps = (utc: number): number =>
  utc + LEAPS.findLastIndex((leap) => leap <= utc) + 1 - LEAPS_BEFORE_GPS;

/** GPS time minus UTC, in seconds: 18 since 2017. */
export const leapSeconds = (gps: number): number =>
  LEAPS.findLastIndex((leap, k) => leap + k + 1 - LEAPS_BEFORE_GPS <= gps) + 1 - LEAPS_BEFORE_GPS;

/** Seconds over which `smoothLeapSeconds` rises by one. */
const LEAP_SPREAD = 1000;

/** As `leapSeconds`, but with each step spread over the time just before it, since the Earth turns with no jump. */
export function smoothLeapSeconds(gps: number): number {
  const count = leapSeconds(gps);
  const next = LEAPS[count + LEAPS_BEFORE_GPS] ?? Infinity;
  const s = Math.max(0, 1 - (next + count + 1 - gps) / LEAP_SPREAD);
  return count + s * s * (3 - 2 * s);
}

/** GPS seconds of an ISO 8601 date. */
export const gpsSeconds = (date: string): number => utcToGps((Date.parse(date) - GPS_EPOCH) / 1000);

/** The ISO 8601 date in UTC, to the millisecond. A leap second reads as the second after it. */
export const utcDate = (gps: number): string =>
  new Date(GPS_EPOCH + Math.round((gps - leapSeconds(gps)) * 1000)).toISOString();

/** A date for a message, such as 2021-04-28T22:00:00Z. */
export const formatTime = (gps: number): string => utcDate(Math.round(gps)).replace('.000', '');

/** Seconds that are added to a date on each time scale to give GPS time. UTC needs `utcToGps` instead. */
export const TO_GPS = { GPS: 0, GAL: 0, QZS: 0, IRN: 0, BDT: 14, TAI: -19 } as const;
