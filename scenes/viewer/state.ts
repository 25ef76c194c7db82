// All that the controls set, and its form in the URL.
import { COLOR_MAP_NAMES } from '../../formats/plots/color-scale.js';
import type { Look } from '../ui/content.js';
import { THEME_NAMES } from '../ui/theme.js';
import type { Viewpoint } from '../viewpoint.js';
import type { LiveConfig } from './live/messages.js';
import { MODES, type Probes } from './live/probes.js';

export type View = Probes & Look;

export interface State {
  readonly config: LiveConfig;
  readonly view: View;
}

const RANGES: Partial<Record<keyof View, readonly [number, number]>> = {
  size: [0.01, 1e7],
  stretch: [0.2, 8],
  offset: [-4, 4],
  tilt: [-90, 90],
  turn: [-90, 90],
  zenith: [0, 85],
  azimuth: [0, 360],
  pathLength: [1, 1e7],
  frequency: [1e6, 1e11],
  distance: [1, 1e8],
  time: [-1e9, 1e9],
  thickness: [0.02, 1],
};

const CHOICES: Partial<Record<keyof View, readonly unknown[]>> = {
  mode: MODES,
  theme: THEME_NAMES,
  colorMap: ['auto', ...COLOR_MAP_NAMES],
  tubes: [true, false],
  cutaway: [true, false],
};

/** Numbers are brought into range, and changes that make no sense are passed over. */
export function changedView(view: View, changes: Partial<Record<keyof View, unknown>>): View {
  const entries = (Object.keys(view) as (keyof View)[]).map((key) => {
    const [range, value] = [RANGES[key], key in changes ? changes[key] : view[key]];
    if (range && Number.isFinite(value)) return [key, Math.max(range[0], Math.min(range[1], value as number))];
    return [key, CHOICES[key]?.includes(value) ? value : view[key]];
  });
  return Object.fromEntries(entries) as View;
}

export interface Bookmark {
  /** The name of the file that the config came from. */
  readonly file?: string;
  readonly config: unknown;
  readonly view: Partial<Record<keyof View, unknown>>;
  readonly camera?: Viewpoint;
}

/** It goes after the #, which browsers send to no server. */
export function writeBookmark({ file, config, view, camera }: Bookmark): string {
  const fields = {
    ...view,
    camera: camera?.map((value) => value.toFixed(2)).join('_'),
    file: file || undefined,
    config: JSON.stringify(config),
  };
  const given = Object.entries(fields).filter(([, value]) => value !== undefined);
  return `#${new URLSearchParams(given.map(([key, value]) => [key, String(value)]))}`;
}

function valueOf(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** A config that was cut short comes back as text, which the engine then refuses. */
export function readBookmark(hash: string): Bookmark {
  const { file, config, camera = '', ...view } = Object.fromEntries(new URLSearchParams(hash.slice(1)));
  const [turn, elevation, zoom] = camera.split('_').map(Number);
  return {
    file,
    config: config && valueOf(config),
    view: Object.fromEntries(Object.entries(view).map(([key, text]) => [key, valueOf(text)])),
    camera: Number.isFinite(turn + elevation + zoom) && zoom > 0 ? [turn, elevation, zoom] : undefined,
  };
}
