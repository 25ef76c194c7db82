// One frame of a scene over the Earth, with the user's choice of link and frequency, and what the scene makes of them.
import { max } from 'd3-array';
import { colorOf, type ColorScale, colorScaleFor, s4Scale } from '../../formats/plots/color-scale.js';
import { namesOf } from '../../formats/plots/grid-plot.js';
import { isGroundMap } from '../objects/ground-map.js';
import type { LinkState, SkyFrame, SkyPreview } from '../preview-data/sky-types.js';
import type { Look } from './content.js';
import type { SkyContent } from './sky-objects.js';
import { THEMES } from './theme.js';

export interface SkySelection {
  readonly preview: SkyPreview;
  readonly frame: SkyFrame;
  /** Indices into the preview's links and frequencies. */
  readonly link: number;
  readonly frequency: number;
  readonly look: Look;
}

/** The source's name, after the receiver's if there are several. */
export function linkName({ links }: SkyPreview, link: number): string {
  const { receiver, source } = links[link];
  return links.every((other) => other.receiver === receiver) ? source : `${receiver}, ${source}`;
}

/** NaN where it is not known. */
export const s4Of = ({ records }: LinkState, frequency: number): number => records[frequency]?.s4 ?? NaN;

/** All times share one scale. The live model has no other times to look at, so its scale runs to 1. */
export function s4ScaleOf({ preview: { frames }, frequency }: SkySelection): ColorScale {
  const highest = max(
    frames.flatMap(({ links }) => links),
    (state) => s4Of(state, frequency),
  );
  return s4Scale(frames.length > 0 ? (highest ?? 0) : 1);
}

/** All times share the colours of the first. */
export const mapScaleOf = ({ preview, look: { colorMap } }: SkySelection): ColorScale =>
  colorScaleFor(preview.frames[0].map!.values, colorMap === 'auto' ? {} : { colorMap });

export function skyContentOf(selection: SkySelection, bubbles: SkyContent['bubbles']): SkyContent {
  const { preview, frame, link, frequency, look } = selection;
  const scale = s4ScaleOf(selection);
  const rays = frame.links.map((state) => {
    const [s4, name, { receiver, source }] = [
      s4Of(state, frequency),
      linkName(preview, state.link),
      preview.links[state.link],
    ];
    return {
      ...state,
      // Only the chosen receiver's rays are named, or the names of nearby receivers' rays would overprint.
      label: receiver === preview.links[link].receiver ? source : '',
      hint: [
        Number.isNaN(s4) ? name : `${name}: S4 ${s4.toFixed(2)}`,
        `${state.elevation.toFixed(0)}° above the horizon`,
      ] as const,
      color: Number.isNaN(s4) ? THEMES[look.theme].muted : colorOf(s4, scale),
      isChosen: state.link === link,
    };
  });
  const map = frame.map && isGroundMap(frame.map) ? { values: frame.map, scale: mapScaleOf(selection) } : undefined;
  const bars = [
    ...(preview.links.length > 0 ? [{ ...scale, label: 'S4', units: '1' }] : []),
    ...(map ? [{ ...map.scale, label: namesOf(map.values.name)[1], units: map.values.units }] : []),
  ];
  return { bubbles, receivers: frame.receivers, rays, map, bars };
}
