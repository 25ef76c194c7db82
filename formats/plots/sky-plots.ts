// Plots of links between receivers and sources, from plain arrays.
import { s4Scale } from './color-scale.js';
import { extentOf, type Plot, type Series } from './plot.js';

/** A source's path across one receiver's sky. Angles are in degrees, and NaN while it is out of view. */
export interface SkyTrack {
  readonly name: string;
  readonly azimuth: ArrayLike<number>;
  readonly elevation: ArrayLike<number>;
  /** At each point of the path, or NaN where it is not known. */
  readonly s4: ArrayLike<number>;
}

/** Dots are about this many degrees apart along a track. */
const DOT_SPACING = 1;
const MAX_NAMES = 48;

/** Each dot takes the highest S4 of the points that it stands for, so that a source that stays put shows its worst. */
function dotsAlong({ azimuth, elevation, s4 }: SkyTrack): Series {
  const [x, y, values]: number[][] = [[], [], []];
  for (let k = 0; k < azimuth.length; k++) {
    if (!Number.isFinite(elevation[k] + s4[k])) continue;
    const last = x.length - 1;
    const turn = (Math.abs(azimuth[k] - x[last]) * (90 - elevation[k]) * Math.PI) / 180;
    if (Math.hypot(turn, elevation[k] - y[last]) < DOT_SPACING) values[last] = Math.max(values[last], s4[k]);
    else [x[last + 1], y[last + 1], values[last + 1]] = [azimuth[k], elevation[k], s4[k]];
  }
  return { x, y, values, color: 'muted', style: 'dots' };
}

/** Tracks across the sky, coloured by S4. Each name stands where its source was last seen. */
export function skyPlot(tracks: readonly SkyTrack[]): Plot {
  const seen = tracks
    .map((track) => ({ ...track, last: Array.from(track.elevation).findLastIndex(Number.isFinite) }))
    .filter(({ last }) => last >= 0);
  const dots = seen.map(dotsAlong).filter(({ x }) => x.length > 0);
  const annotations = seen.map(({ name, azimuth, elevation, last }) => ({
    text: name,
    x: azimuth[last],
    y: elevation[last],
  }));
  const ends: Series = {
    x: annotations.map(({ x }) => x),
    y: annotations.map(({ y }) => y),
    color: 'muted',
    style: 'dots',
  };
  return {
    x: { label: 'azimuth', units: 'degree', range: [0, 360] },
    y: { label: 'elevation', units: 'degree', range: [0, 90] },
    isSky: true,
    series: [
      ...seen.map(({ azimuth: x, elevation: y }): Series => ({ x, y, color: 'muted', style: 'thin' })),
      ends,
      ...dots,
    ],
    annotations: seen.length <= MAX_NAMES ? annotations : [],
    colorBar:
      dots.length > 0
        ? { ...s4Scale(extentOf([0, 0.01], ...dots.map(({ values }) => values!))[1]), label: 'S4', units: '1' }
        : undefined,
  };
}
