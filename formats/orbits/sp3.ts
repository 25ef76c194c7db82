// SP3 precise orbits, versions a to d. The header's counts are not trusted, since files are often cut by hand.
import { quote } from '../../src/base/format.js';
import { InputError } from '../../src/base/input-error.js';
import type { OrbitFile } from '../../src/config/files.js';
import { TO_GPS, utcToGps } from '../../src/geometry/time.js';
import { gnssName } from '../../src/links/orbits/orbit.js';
import { Damage, readDate, readField, recordList } from './records.js';

function timeScaleOf(lines: readonly string[], file: string): (seconds: number) => number {
  const scale = lines.find((line) => line.startsWith('%c'))?.slice(9, 12) ?? 'ccc';
  if (scale === 'UTC' || scale === 'GLO') return utcToGps;
  // Versions a and b name no scale, and are in GPS time.
  if (scale === 'ccc' || !scale.trim()) return (seconds) => seconds;
  if (Object.hasOwn(TO_GPS, scale)) return (seconds) => seconds + TO_GPS[scale as keyof typeof TO_GPS];
  throw new InputError(
    `${file}: its time system, ${quote(scale)}, is unknown. Correct the first %c line to GPS, UTC or TAI.`,
  );
}

/** The usual number of seconds between epochs. */
function stepOf(times: readonly number[]): number {
  const steps = times.slice(1).map((time, k) => time - times[k]);
  const rising = steps.filter((step) => step > 0).sort((a, b) => a - b);
  return rising[rising.length >> 1] ?? 1;
}

/** SP3 writes 999999.999999 µs for a clock that is not known. */
const UNKNOWN_CLOCK = 0.999;

export function parseSp3(lines: readonly string[], file: string): OrbitFile {
  const toGps = timeScaleOf(lines, file);
  const list = recordList(file);
  const times: number[] = [];
  let time: number | undefined;
  const seen = new Set<string>();
  lines.forEach((text, k) => {
    if (text[0] === '*') {
      time = undefined;
      seen.clear();
      list.add(k + 1, {}, () => void times.push((time = toGps(readDate(text.slice(1, 32))))));
    }
    if (text[0] !== 'P' || time === undefined) return;
    const name = /^P[A-Z ][ \d]\d/.test(text) ? gnssName(text[1].trim() || 'G', Number(text.slice(2, 4))) : undefined;
    list.add(k + 1, { name }, () => {
      if (!name) throw new Damage('it does not start with a satellite');
      if (seen.has(name)) throw new Damage('it comes twice in one epoch, so a line with a date may be missing');
      seen.add(name);
      const position = ['x', 'y', 'z'].map((axis, column) => readField(text, 4 + 14 * column, 14, axis, 3));
      // Zeros stand for a position that is not known.
      if (position.every((value) => value === 0)) return undefined;
      const clock = text.slice(46, 60).trim() ? readField(text, 46, 14, 'clock', -6) : 1;
      return {
        kind: 'tabulated',
        values: [time!, ...position, ...(Math.abs(clock) < UNKNOWN_CLOCK ? [clock] : [])],
        isHealthy: true,
      };
    });
  });
  const step = stepOf(times);
  return { records: list.records.map((record) => ({ ...record, step })), problems: list.problems };
}
