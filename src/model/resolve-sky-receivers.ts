// Resolves `receivers`, and gives each its trajectory.
import { formatLength, quote } from '../base/format.js';
import { atKey, ConfigError, type ConfigPath } from '../base/input-error.js';
import type { ConfigFiles } from '../config/files.js';
import type { ParsedReceiver } from '../config/sky.js';
import { suggest } from '../config/values.js';
import { ecefToPlace, placeToEcef } from '../geometry/earth.js';
import { gpsSeconds } from '../geometry/time.js';
import type { PointConfig, ReceiverConfig, SkyMember } from '../links/sky.js';
import type { TrackRow } from '../links/track.js';
import { motionOf, offsetFrom, type Trajectory } from '../links/trajectory.js';
import { norm, subtract, type Vector3 } from '../numerics/vector.js';

type Receivers = Readonly<Record<string, ReceiverConfig>>;

/** The greatest speed of a receiver, m/s. It is above that of any orbit. */
const MAX_SPEED = 12_000;
/** The lowest height of a receiver, m. The key `height` has the same limit. */
const MIN_HEIGHT = -10_000;
const MAX_CHAIN = 1024;

export const ecefOf = (point: PointConfig): Vector3 => ('ecef' in point ? point.ecef : placeToEcef(point));

function checkTrack(rows: readonly TrackRow[], path: ConfigPath): void {
  const places = rows.map(([, latitude, longitude, height]) => placeToEcef({ latitude, longitude, height }));
  for (let k = 1; k < rows.length; k++) {
    const [seconds, metres] = [rows[k][0] - rows[k - 1][0], norm(subtract(places[k], places[k - 1]))];
    if (!(seconds > 0))
      throw new ConfigError(path, `row ${k + 1} is not later than row ${k}. List the times in rising order.`);
    if (metres <= MAX_SPEED * seconds) continue;
    throw new ConfigError(
      path,
      `from row ${k} to row ${k + 1} the receiver moves ${formatLength(metres)} in ${Number(seconds.toPrecision(4))} s. ` +
        'Check those rows, and the unit of time.',
    );
  }
}

/** `date` is the site's. The seconds of a track count from it by default. */
export function resolveReceiver(
  parsed: ParsedReceiver,
  files: ConfigFiles,
  date: string,
  path: ConfigPath,
): ReceiverConfig {
  const { file, track, latitude, longitude, height = 0 } = parsed;
  if (latitude !== undefined && longitude !== undefined) return { latitude, longitude, height };
  if (file === undefined && !track) return parsed as ReceiverConfig;
  const key = [...path, track ? 'track' : 'file'];
  const table = track ? { start: undefined, rows: track } : atKey(key, () => files.track(file!));
  if (table.start && parsed.start)
    throw new ConfigError([...path, 'start'], 'the file has dates of its own. Remove this key.');
  const start = table.start ?? parsed.start ?? date;
  const secondsOf = (time: number | string): number =>
    typeof time === 'number' ? time : Math.round(1e3 * (gpsSeconds(time) - gpsSeconds(start))) / 1e3;
  const rows = table.rows.map(([time, ...place]): TrackRow => [secondsOf(time), ...place]);
  checkTrack(rows, key);
  return { start, track: rows };
}

function trajectoryOf(receivers: Receivers, name: string): Trajectory {
  const offsetsEnu: Vector3[] = [];
  let [last, receiver] = [name, receivers[name]];
  while ('from' in receiver) {
    const { from, offsetEnu } = receiver;
    const key = ['receivers', last, 'from'];
    if (!Object.hasOwn(receivers, from)) {
      throw new ConfigError(
        key,
        `there is no receiver ${quote(from)}. ${suggest(from, Object.keys(receivers).slice(0, 20))}`,
      );
    }
    if (from === name || offsetsEnu.unshift(offsetEnu) > MAX_CHAIN) {
      throw new ConfigError(key, `${quote(from)} leads back to this receiver. Give one of them a place of its own.`);
    }
    [last, receiver] = [from, receivers[from]];
  }
  if (!('track' in receiver)) return { kind: 'fixed', ecef: offsetsEnu.reduce(offsetFrom, ecefOf(receiver)) };
  const track = { kind: 'track', start: gpsSeconds(receiver.start), rows: receiver.track } as const;
  return offsetsEnu.length > 0 ? { kind: 'offset', from: track, offsetsEnu } : track;
}

function heightsOf(trajectory: Trajectory): number[] {
  if (trajectory.kind === 'track') return trajectory.rows.map(([, , , height]) => height);
  if (trajectory.kind !== 'offset') return [ecefToPlace(motionOf(trajectory, 0).position(0)).height];
  const rise = trajectory.offsetsEnu.reduce((sum, [, , up]) => sum + up, 0);
  return heightsOf(trajectory.from).map((height) => height + rise);
}

/** Refuses a receiver or a source far under the ground, as happens when coordinates in km are read as m. */
export function aboveGround(trajectory: Trajectory, path: ConfigPath): Trajectory {
  const height = heightsOf(trajectory).find((value) => value < MIN_HEIGHT - 1);
  if (height === undefined) return trajectory;
  throw new ConfigError(
    path,
    `it is ${formatLength(-height)} under the ground. Check the units: a bare number is in metres.`,
  );
}

export const buildReceivers = (receivers: Receivers): SkyMember[] =>
  Object.keys(receivers).map((name) => ({
    name,
    trajectory: aboveGround(trajectoryOf(receivers, name), ['receivers', name]),
  }));
