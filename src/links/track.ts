// A receiver that moves through listed places. The vertical direction and the height are interpolated apart, so that a
// long leg follows the Earth's curve and does not cut through it.
import { RADIANS_PER_DEGREE } from '../base/constants.js';
import { placeToEcef, topocentricFrame } from '../geometry/earth.js';
import { intervalOf } from '../numerics/interpolation.js';
import { addScaled, dot, norm, scaled, subtract, type Vector3 } from '../numerics/vector.js';
import type { PositionAt } from './orbits/orbit.js';
import type { Span } from './spans.js';

/** Seconds since the track's start, latitude and longitude in degrees, and height in metres. */
export type TrackRow = readonly [number, number, number, number];

export interface Track {
  readonly kind: 'track';
  /** GPS seconds. */
  readonly start: number;
  readonly rows: readonly TrackRow[];
}

/**
 * A cubic Hermite curve, which goes on straight beyond its ends. The slope at a point is that of the parabola through
 * it and its neighbours, limited (Fritsch and Carlson 1980) so that the curve does not overshoot a stop or a reversal.
 */
function hermiteCurve(times: readonly number[], points: readonly Vector3[]): (t: number) => Vector3 {
  const secants = points.slice(1).map((point, k) => scaled(subtract(point, points[k]), 1 / (times[k + 1] - times[k])));
  const slopes = points.map((_, k): Vector3 => {
    const [before, after] = [secants[k - 1], secants[k]];
    if (!before || !after) return before ?? after;
    if (dot(before, after) <= -0.999 * norm(before) * norm(after)) return [0, 0, 0];
    const slope = addScaled(before, subtract(after, before), (times[k] - times[k - 1]) / (times[k + 1] - times[k - 1]));
    return scaled(slope, Math.min(1, (3 * Math.min(norm(before), norm(after))) / norm(slope)));
  });
  return (t) => {
    const k = intervalOf(times, t);
    const step = times[k + 1] - times[k];
    const s = (t - times[k]) / step;
    const straight = addScaled(points[k], secants[k], t - times[k]);
    if (s <= 0 || s >= 1) return straight;
    const bend = addScaled(scaled(subtract(slopes[k], secants[k]), 1 - s), subtract(slopes[k + 1], secants[k]), -s);
    return addScaled(straight, bend, step * s * (1 - s));
  };
}

export function trackPosition({ start, rows }: Track, epoch: number): PositionAt {
  const times = rows.map(([time]) => time);
  const downAt = hermiteCurve(
    times,
    rows.map(([, latitude, longitude]) => topocentricFrame({ latitude, longitude, height: 0 }).axes[0]),
  );
  const heightAt = hermiteCurve(
    times,
    rows.map(([, , , height]) => [height, 0, 0]),
  );
  return (t) => {
    const time = epoch - start + t;
    const [x, y, z] = downAt(time);
    return placeToEcef({
      latitude: Math.atan2(-z, Math.hypot(x, y)) / RADIANS_PER_DEGREE,
      longitude: Math.atan2(-y, -x) / RADIANS_PER_DEGREE,
      height: heightAt(time)[0],
    });
  };
}

/** Keeps just the rows that decide the positions in a period of GPS seconds. */
export function cutTrack(track: Track, [from, to]: Span): Track {
  const times = track.rows.map(([time]) => track.start + time);
  return { ...track, rows: track.rows.slice(Math.max(0, intervalOf(times, from) - 1), intervalOf(times, to) + 3) };
}
