// The Earth's rotation. UT1 is taken to be UTC, which is within 0.9 s of it: 14 arcseconds of rotation at most.
import type { Vector3 } from '../numerics/vector.js';
import { calendarSeconds, DAY, smoothLeapSeconds } from './time.js';

/** Radians a second, as WGS84 and IS-GPS-200 give it. */
export const EARTH_ROTATION = 7.2921151467e-5;

const J2000 = calendarSeconds(2000, 1, 1, 12);

/** Julian centuries since J2000. */
export const centuriesOf = (seconds: number): number => (seconds - J2000) / (36_525 * DAY);

/** Greenwich mean sidereal time (IAU 1982) in radians, `t` seconds after `epoch`, which is in GPS seconds. */
export function siderealAngle(epoch: number, t: number): number {
  const sinceEpoch = t - smoothLeapSeconds(epoch + t);
  const T = centuriesOf(epoch + sinceEpoch);
  const seconds =
    67_310.54841 + ((epoch - J2000) % DAY) + sinceEpoch + T * (8_640_184.812866 + T * (0.093104 - 6.2e-6 * T));
  return (2 * Math.PI * (seconds % DAY)) / DAY;
}

/** Turns a vector by an angle in radians about z, anticlockwise as seen from the north. */
export function turnAboutZ([x, y, z]: Vector3, angle: number): Vector3 {
  const [sine, cosine] = [Math.sin(angle), Math.cos(angle)];
  return [x * cosine - y * sine, x * sine + y * cosine, z];
}

/** Turns a vector by an angle in radians about x, from y towards z. */
export function turnAboutX([x, y, z]: Vector3, angle: number): Vector3 {
  const [sine, cosine] = [Math.sin(angle), Math.cos(angle)];
  return [x, y * cosine - z * sine, y * sine + z * cosine];
}
