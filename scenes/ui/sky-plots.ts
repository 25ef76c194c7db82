// The flat plots that go with a scene over the Earth.
import { withCoastlines } from '../../formats/plots/coastlines.js';
import type { ColorScale } from '../../formats/plots/color-scale.js';
import { mapPlot, namesOf } from '../../formats/plots/grid-plot.js';
import type { Plot, Series } from '../../formats/plots/plot.js';
import { skyPlot } from '../../formats/plots/sky-plots.js';
import type { BubbleLayout } from '../bubble-layout.js';
import type { Section } from '../envelope-section.js';
import { type GeodeticPlane, isGroundMap } from '../objects/ground-map.js';
import type { LinkRecord, LinkState, LinkTrack } from '../preview-data/sky-types.js';
import { coastlines } from './coastlines.js';
import { type Look, scaleFor } from './content.js';

/** One receiver's sky: whole tracks in grey, and each source where it is now, in the colour of its S4. */
export function skyNow(
  tracks: readonly LinkTrack[],
  states: readonly LinkState[],
  chosen: number,
  s4Of: (state: LinkState) => number,
  scale: ColorScale,
): Plot {
  const isSeen = ({ receiver }: LinkTrack): boolean => receiver === tracks[chosen].receiver;
  const seen = states.filter(({ link }) => isSeen(tracks[link]));
  const points = (some: readonly LinkState[]): Pick<Series, 'x' | 'y'> => ({
    x: some.map(({ azimuth }) => azimuth),
    y: some.map(({ elevation }) => elevation),
  });
  return {
    ...skyPlot([]),
    series: [
      ...tracks.filter(isSeen).map(({ azimuth: x, elevation: y }): Series => ({ x, y, color: 'muted', style: 'thin' })),
      { ...points(seen), values: seen.map(s4Of), color: 'muted', style: 'dots' },
      { ...points(seen.filter(({ link }) => link === chosen)), color: 'ink', style: 'rings' },
    ],
    annotations: seen.map(({ link, azimuth: x, elevation: y }) => ({ text: tracks[link].source, x, y })),
    colorBar: { ...scale, label: 'S4', units: '1' },
  };
}

/** A quiet series is drawn on at least this range to each side, in dB or rad, so that rounding does not look like fading. */
const MIN_HALF_RANGE = { intensity: 1, phase: 0.1 };

export function seriesPlot(record: LinkRecord, name: 'intensity' | 'phase'): Plot {
  const y = name === 'intensity' ? record.intensity.map((value) => 10 * Math.log10(value)) : record.phase;
  const finite = y.filter(Number.isFinite).sort();
  const [min = 0, max = 0] = [finite[0], finite.at(-1)];
  const half = Math.max(MIN_HALF_RANGE[name], 0.55 * (max - min));
  return {
    x: { label: 'time in the minute', units: 's', range: [0, Math.max(1, y.length) * record.step] },
    y: {
      label: name,
      units: name === 'intensity' ? 'dB' : 'rad',
      range: [(min + max) / 2 - half, (min + max) / 2 + half],
    },
    series: [{ x: Float64Array.from(y, (_, k) => k * record.step), y, color: 0, style: 'thin' }],
  };
}

/** The envelope across the field lines: at the magnetic equator for bubbles, and from above for patches. */
export function sectionPlot({ x, y, hasApex, level }: BubbleLayout, { values, columns }: Section, look: Look): Plot {
  const largest = Math.max(1, 2.5 * level);
  return {
    x: { label: 'magnetic east', units: 'm' },
    y: { label: hasApex ? 'apex height' : 'magnetic north', units: 'm' },
    image: { values, shape: [values.length / columns, columns], stride: [columns, 1], x, y },
    colorBar: { ...scaleFor('change', [-largest, largest], look), label: 'ΔN / N', units: '1' },
    unitAspect: 1,
  };
}

export function geodeticPlot(plane: GeodeticPlane, scale: ColorScale): Plot {
  const axes = plane.axes.map((axis) => ({ ...axis, values: Float64Array.from(axis.values) }));
  const plot = mapPlot({ ...plane, axes }, namesOf(plane.name)[1], scale);
  return isGroundMap(plane) ? withCoastlines(plot, coastlines()) : plot;
}
