// Polar cap patches, on a chart of distance to the east (x) and to the north (y): islands of dense plasma.
import { cosDegrees, sinDegrees } from '../../geometry/rotation.js';
import {
  cached,
  combine,
  coverAt,
  type Draw,
  drawsOf,
  type Feature,
  highest,
  lowest,
  ROUGH_BAND,
  rowOf,
  STREAM,
} from './features.js';
import { drawWaves } from './meander.js';
import type { Bounds, Chart, Patch, PatchesConfig, Pattern } from './parameters.js';
import type { Points } from './points.js';

/** The amplitudes of harmonics 2, 3, 4 and 5 of a ragged outline, as shares of its radius. */
const HARMONICS = [0.1, 0.1, 0.06, 0.04];
const MAX_SWELL = HARMONICS.reduce((sum, amplitude) => sum + amplitude);

/** How far a patch can reach from its middle. */
const reachOf = (width: number, elongation: number, meander: number, wall: number): number =>
  (width / 2) * elongation * (1 + meander * MAX_SWELL) * (1 + ROUGH_BAND * wall);

function patchFeature(patch: Patch, config: PatchesConfig, { drift }: Chart, draw: Draw): Feature {
  const { east, north, width, elongation, meander } = patch;
  const [sine, cosine] = [sinDegrees(patch.angle), cosDegrees(patch.angle)];
  const waves = drawWaves(draw, meander, HARMONICS);
  const reach = reachOf(width, elongation, meander, config.wall);
  const speed = Math.hypot(...drift);
  const roughSide = speed === 0 ? 0 : { leading: 1, trailing: -1, both: 0 }[config.roughEdge];

  function coverWith(x: number, y: number, wall: number): number {
    const along = ((x - east) * sine + (y - north) * cosine) / ((elongation * width) / 2);
    const across = ((x - east) * cosine - (y - north) * sine) / (width / 2);
    const squared = along * along + across * across;
    if (meander === 0 || squared > ((1 + MAX_SWELL) * (1 + wall)) ** 2 || squared < ((1 - MAX_SWELL) * (1 - wall)) ** 2)
      return coverAt(squared, wall);
    // These are the cosine and the sine of the bearing from the middle, and c and s those of its multiples.
    const x1 = along / Math.sqrt(squared);
    const y1 = across / Math.sqrt(squared);
    let radius = 1;
    for (let k = 0, c = x1, s = y1; k < waves.length; k += 2) {
      const next = c * x1 - s * y1;
      s = s * x1 + c * y1;
      c = next;
      radius += waves[k] * c - waves[k + 1] * s;
    }
    return coverAt(squared / (radius * radius), wall);
  }

  function fillCovers({ first, second, count }: Points, wall: number, covers: Float64Array): void {
    for (let k = 0; k < count; k++) covers[k] = coverWith(first[k], second[k], wall);
  }

  function edgeWeights({ first, second, count }: Points, weights: Float64Array): void {
    for (let k = 0; k < count; k++) {
      const x = first[k] - east;
      const y = second[k] - north;
      const ahead = (x * drift[0] + y * drift[1]) / (speed * Math.sqrt(x * x + y * y) || 1);
      weights[k] = config.smoothEdge + ((1 - config.smoothEdge) * (1 + roughSide * ahead)) / 2;
    }
  }

  return {
    change: patch.enhancement,
    reaches: ([west, eastEnd, low, high]) =>
      east + reach >= west && east - reach <= eastEnd && north + reach >= low && north - reach <= high,
    covers: (points, covers) => fillCovers(points, config.wall, covers),
    roughCovers: (points, covers) => fillCovers(points, ROUGH_BAND * config.wall, covers),
    edgeWeights: roughSide === 0 ? undefined : edgeWeights,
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
    within: (bounds) =>
      combine(
        candidates(bounds).filter((feature) => feature.reaches(bounds)),
        config,
      ),
  };
}
