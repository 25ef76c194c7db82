// The grid of a sky plot: the zenith at the centre, the horizon at the rim, north at the top and east at the right.
import { greatest } from 'd3-array';
import { cosDegrees, sinDegrees } from '../../src/geometry/rotation.js';
import type { Annotation } from './plot.js';
import type { Projection } from './series.js';
import { ellipse, type PlotStyle, type Rectangle, segment, type Surface } from './surface.js';

/** From azimuth and elevation, in degrees, to a pixel of the disc that fills a square. */
export function skyProjection({ left, top, width }: Rectangle): Projection {
  const radius = width / 2;
  return (azimuth, elevation) => {
    if (!Number.isFinite(azimuth)) return [NaN, NaN];
    const reach = radius * (1 - elevation / 90);
    return [left + radius + reach * sinDegrees(azimuth), top + radius - reach * cosDegrees(azimuth)];
  };
}

/** Returns the boxes of the texts inside the disc, which other texts must avoid. */
export function drawSkyGrid(
  surface: Surface,
  square: Rectangle,
  style: PlotStyle,
  sources: readonly Annotation[] = [],
): Rectangle[] {
  const project = skyProjection(square);
  const [center, radius, size] = [project(0, 90), square.width / 2, style.fontSize];
  const spokes = [0, 30, 60, 90, 120, 150].map((azimuth) =>
    segment(...project(azimuth, 0), ...project(azimuth + 180, 0)),
  );
  const circles = [1, 2].map((third) => ellipse(...center, (radius * third) / 3));
  surface.path([...spokes, ...circles].join(''), { stroke: style.grid });
  surface.path(ellipse(...center, radius), { stroke: style.muted });
  [...'NESW'].forEach((letter, k) => {
    const place = project(90 * k, (-90 * 0.85 * size) / radius);
    surface.text(letter, ...place, { color: style.ink, size, anchor: 'middle' });
  });
  return (radius > 6 * size ? [30, 60] : []).map((elevation) => {
    // Each circle is named where it is furthest from any source.
    const roomAt = ([x, y]: readonly number[]): number =>
      Math.min(
        radius,
        ...sources.map((source) => Math.hypot(...project(source.x, source.y).map((value, k) => value - [x, y][k]))),
      );
    const [x, y] = greatest(
      [345, 15, 165, 195, 285, 75].map((azimuth) => project(azimuth, elevation)),
      roomAt,
    )!;
    surface.text(`${elevation}°`, x, y, { color: style.muted, size: 0.8 * size, anchor: 'middle' });
    return { left: x - 0.8 * size, top: y, width: 1.6 * size, height: size };
  });
}
