// Polar cap patches, on a chart of distance to the east (x) and to the north (y): islands of dense plasma.
import { cosDegrees, sinDegrees } from '../../geometry/rotation.js';
import { MAX_RAGGEDNESS, ROUGH_BAND } from '../kernels/constants.js';
import {
  cached,
  type Draw,
  drawsOf,
  drawWaves,
  type Feature,
  featureRecord,
  highest,
  lowest,
  recordsWithin,
  rowOf,
  STREAM,
} from './features.js';
import type { Bounds, Chart, Patch, PatchesConfig, Pattern } from './parameters.js';

/** The amplitudes of harmonics 2, 3, 4 and 5 of a ragged outline, as shares of its radius. MAX_RAGGEDNESS is their sum. */
const HARMONICS = [0.1, 0.1, 0.06, 0.04];

/** How far a patch can reach from its middle. */
const reachOf = (width: number, elongation: number, meander: number, wall: number): number =>
  (width / 2) * elongation * (1 + meander * MAX_RAGGEDNESS) * (1 + ROUGH_BAND * wall);

function patchFeature(patch: Patch, config: PatchesConfig, { drift }: Chart, draw: Draw): Feature {
  const { east, north, width, elongation, meander } = patch;
  const [sine, cosine] = [sinDegrees(patch.angle), cosDegrees(patch.angle)];
  const [long, short] = [(elongation * width) / 2, width / 2];
  const axes = [sine / long, cosine / long, -cosine / short, sine / short];
  const speed = Math.hypot(...drift);
  const side = speed === 0 ? 0 : { leading: 1, trailing: -1, both: 0 }[config.roughEdge];
  const edges = side === 0 ? [0, 0, 1] : [(side * drift[0]) / speed, (side * drift[1]) / speed, config.smoothEdge];
  const reach = reachOf(width, elongation, meander, config.wall);
  return {
    record: featureRecord(patch.enhancement, [east, north, ...axes, ...edges, ...drawWaves(draw, meander, HARMONICS)]),
    reaches: ([west, eastEnd, low, high]) =>
      east + reach >= west && east - reach <= eastEnd && north + reach >= low && north - reach <= high,
  };
}

type DrawnPatches = Extract<PatchesConfig, { spacing: unknown }>;

/** The patches of an endless array that may reach some bounds. Every other row is shifted by half a step. */
function drawnPatches(config: DrawnPatches, chart: Chart, seed: number): (bounds: Bounds) => Feature[] {
  const { step, jitter } = rowOf(config.spacing);
  const offset = drawsOf(seed, STREAM.offset, 0);
  const [startX, startY] = [step * offset(), step * offset()];
  const patchAt = cached((i, j) => {
    const draw = drawsOf(seed, STREAM.patch, i, j);
    const patch = {
      east: startX + (i + (j & 1) / 2) * step + draw([-jitter, jitter]),
      north: startY + j * step + draw([-jitter, jitter]),
      width: draw(config.width),
      elongation: draw(config.elongation),
      angle: draw(config.angle),
      enhancement: draw(config.enhancement),
      meander: draw(config.meander),
    };
    return patchFeature(patch, config, chart, draw);
  });
  const reach =
    jitter + reachOf(highest(config.width), highest(config.elongation), highest(config.meander), config.wall);
  return ([west, east, low, high]) => {
    const found: Feature[] = [];
    for (let j = Math.ceil((low - reach - startY) / step); startY + j * step <= high + reach; j++) {
      const first = startX + ((j & 1) * step) / 2;
      for (let i = Math.ceil((west - reach - first) / step); first + i * step <= east + reach; i++) {
        found.push(patchAt(i, j));
      }
    }
    return found;
  };
}

export function patchPattern(config: PatchesConfig, chart: Chart, seed: number): Pattern {
  const listed = 'patches' in config ? config.patches : undefined;
  const features = listed?.map((patch, k) => patchFeature(patch, config, chart, drawsOf(seed, STREAM.patch, k)));
  const candidates = features ? () => features : drawnPatches(config as DrawnPatches, chart, seed);
  return {
    scale: Math.min(...(listed ?? [config as DrawnPatches]).map(({ width }) => lowest(width))) / 2,
    within: (bounds) => recordsWithin(candidates(bounds), bounds),
  };
}
