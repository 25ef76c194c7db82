// Arranges the worker's parts for each of the viewer's modes.
import { formatFrequency } from '../../src/base/format.js';
import { scaled, subtract } from '../../src/numerics/vector.js';
import type { Raster } from '../raster.js';
import { type Content, type PlacedRaster, SPACE_NOTE, spaceContent } from '../ui/content.js';
import { showLength, showNumber } from '../ui/wording.js';
import { viewpointFacing } from '../viewpoint.js';
import type { Parts } from './live/messages.js';
import { boundsFor, rayDirection, screenWidth } from './live/probes.js';
import type { View } from './state.js';

/** How far below the box's centre the screen and the ground are drawn, in widths of the screen. */
const DROPS = { screen: 0.6, ground: 1 };

export interface Scene {
  readonly content: Content;
  readonly notes: readonly string[];
}

export function liveScene(
  parts: Partial<Parts>,
  view: View,
  placedOf: (raster: Raster) => PlacedRaster,
  subject: string,
): Scene {
  const { mode, size, time, frequency, distance, pathLength } = view;
  const { bounds = boundsFor(view), fieldDirection = parts.info!.rotation[2], tubes } = parts.box ?? {};
  const direction = rayDirection(view);
  const common = {
    bounds,
    fieldDirection,
    tubes,
    earth: parts.info!.site && parts.earth,
    subject: `${subject} ${mode}`,
  };
  const moment = time === 0 ? [] : [`After ${showNumber(time)} s of drift.`];
  if (mode === 'earth') {
    const notes = parts.info!.site ? [SPACE_NOTE] : [SPACE_NOTE, 'The config has no site, so Jicamarca is shown.'];
    return { content: spaceContent(common.subject, parts.earth), notes };
  }
  if (mode === 'slice' || mode === 'volume') {
    const [raster, home] = [parts[mode], viewpointFacing(parts.info!.rotation[2])];
    const ray = mode === 'slice' ? { direction, from: -0.72 * size, to: 0.72 * size } : undefined;
    return { content: { ...common, home, rasters: raster ? [placedOf(raster)] : [], ray }, notes: moment };
  }
  const width = screenWidth(view);
  // A low ray would carry the planes far to one side, so they are kept nearer.
  const along = (drop: number): number => (drop * width) / Math.max(direction[0], 0.6);
  const lowered = (raster: Raster | undefined, drop: number, label: string): PlacedRaster[] =>
    raster ? [{ ...placedOf(raster), label, shift: subtract(scaled(direction, along(drop)), raster.center) }] : [];
  const rasters = [
    ...lowered(parts.screen, DROPS.screen, 'phase'),
    ...lowered(parts.ground?.raster, DROPS.ground, 'intensity'),
  ];
  const ray = { direction, from: -0.42 * width, to: along(DROPS.ground) };
  const note =
    `The phase at ${formatFrequency(frequency)} over ${showLength(pathLength)} of path, and the intensity ` +
    `${showLength(distance)} further on. Both are ${showLength(width)} wide; the gaps are not to scale.`;
  return { content: { ...common, home: [28, 17, 1.04], rasters, ray }, notes: [...moment, note] };
}
