// Arranges the worker's parts for each of the viewer's modes.
import { formatFrequency } from '../../src/base/format.js';
import { scaled, subtract } from '../../src/numerics/vector.js';
import type { Raster } from '../raster.js';
import { type Content, type Sheet, SPACE_VIEWPOINT } from '../ui/content.js';
import { showLength, showNumber } from '../ui/wording.js';
import { viewpointFacing } from '../viewpoint.js';
import type { Parts } from './live/messages.js';
import { boundsFor, rayDirection } from './live/probes.js';
import type { View } from './state.js';

/** How far below the box's centre the screen and the ground are drawn, in box sizes. */
const DROPS = { screen: 0.6, ground: 1 };

export interface Scene {
  readonly content: Content;
  readonly notes: readonly string[];
}

export function liveScene(
  parts: Partial<Parts>,
  view: View,
  sheetOf: (raster: Raster) => Sheet,
  subject: string,
): Scene {
  const { mode, size, time, frequency, distance, pathLength } = view;
  const { bounds = boundsFor(view), fieldDirection = parts.facts!.rotation[2], tubes } = parts.setting ?? {};
  const direction = rayDirection(view);
  const common = { bounds, fieldDirection, tubes, earth: parts.earth, subject: `${subject} ${mode}` };
  const moment = time === 0 ? [] : [`After ${showNumber(time)} s of drift.`];
  if (mode === 'earth') {
    const lines = 'Field lines round the Earth; the thick one passes through the site.';
    return { content: { ...common, home: SPACE_VIEWPOINT, sheets: [], fromSpace: true }, notes: [lines] };
  }
  if (mode !== 'screen') {
    const [raster, home] = [parts[mode], viewpointFacing(parts.facts!.rotation[2])];
    const ray = mode === 'slice' ? { direction, from: -0.72 * size, to: 0.72 * size } : undefined;
    return { content: { ...common, home, sheets: raster ? [sheetOf(raster)] : [], ray }, notes: moment };
  }
  // A low ray would carry the planes far to one side.
  const along = (drop: number): number => (drop * size) / Math.max(direction[0], 0.6);
  const lowered = (raster: Raster | undefined, drop: number, label: string): Sheet[] =>
    raster ? [{ ...sheetOf(raster), label, shift: subtract(scaled(direction, along(drop)), raster.center) }] : [];
  const sheets = [
    ...lowered(parts.screen, DROPS.screen, `phase at ${formatFrequency(frequency)}`),
    ...lowered(parts.ground?.raster, DROPS.ground, `intensity after ${showLength(distance)}`),
  ];
  const ray = { direction, from: -0.42 * size, to: along(DROPS.ground) };
  const note = `The phase is summed over ${showLength(pathLength)} of path. The gaps between the planes are not to scale.`;
  return { content: { ...common, home: [28, 17, 1.04], sheets, ray }, notes: [...moment, note] };
}
