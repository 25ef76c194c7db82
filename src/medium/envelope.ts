// An envelope gives the medium its large-scale shape. It is two functions on the striations' plane, which drift with
// the striations:  ΔN = N0(height) · b(u, v) + Σ w(uk, vk) · (striation k). Their formulas are in ./kernels.
import { bubblePattern } from './envelopes/bubbles.js';
import { gridPattern } from './envelopes/grid.js';
import { LocalEnvelope } from './envelopes/local-envelope.js';
import type { Pattern, PlacedEnvelope } from './envelopes/parameters.js';
import { patchPattern } from './envelopes/patches.js';
import { BUBBLES, GRID, PATCHES } from './kernels/constants.js';
import type { Population } from './population.js';

/** One seed's envelope. Its (u, v) are those in which striations are placed: at time 0, and contracted for sheets. */
export interface Envelope extends Pick<LocalEnvelope, 'change' | 'weight'> {
  /** w far from every bubble, patch or grid. */
  readonly floor: number;
  /** The shortest distance in (u, v) over which b can rise and fall again, m. */
  readonly scale: number;
  /** Points this far apart miss nothing of b: not even a graze of a thin wall, m. It is at most `scale`. */
  readonly resolution: number;
  /** False for a grid, whose curvature jumps at every node. */
  readonly isSmooth: boolean;
  /** A quicker envelope that holds within a rectangle about (u, v). Undefined if b is 0 there, and w is the floor. */
  within(u: number, v: number, halfU: number, halfV: number): LocalEnvelope | undefined;
}

function patternOf({ config, chart }: PlacedEnvelope, seed: number): Pattern {
  switch (config.kind) {
    case 'bubbles':
      return bubblePattern(config, chart.originY, seed);
    case 'patches':
      return patchPattern(config, chart, seed);
    case 'grid':
      return gridPattern(config);
  }
}

const USUAL_WALL = 0.3;
const KINDS = { bubbles: BUBBLES, patches: PATCHES, grid: GRID };

function buildEnvelope(placed: PlacedEnvelope, seed: number): Envelope {
  const pattern = patternOf(placed, seed);
  const { config, chart } = placed;
  const [{ floor }, { originY }, [xu, xv], [yu, yv]] = [config, chart, chart.x, chart.y];
  const walls = config.kind === 'grid' ? [0, 0] : [config.interior, config.wall];
  // This is the kernels' `Envelope`.
  const record = Float64Array.of(KINDS[config.kind], xu, xv, yu, yv, originY, floor, ...walls);
  const within: Envelope['within'] = (u, v, halfU, halfV) => {
    const [x, halfX] = [xu * u + xv * v, Math.abs(xu) * halfU + Math.abs(xv) * halfV];
    const [y, halfY] = [originY + yu * u + yv * v, Math.abs(yu) * halfU + Math.abs(yv) * halfV];
    const records = pattern.within([x - halfX, x + halfX, y - halfY, y + halfY]);
    return records.length > 0 ? new LocalEnvelope([record, ...records]) : undefined;
  };
  const scale = pattern.scale / Math.max(Math.hypot(xu, xv), Math.hypot(yu, yv));
  return {
    floor,
    scale,
    // The length of a graze goes as the root of its depth.
    resolution: config.kind === 'grid' ? scale : scale * Math.sqrt(Math.min(1, config.wall / USUAL_WALL)),
    isSmooth: config.kind !== 'grid',
    within,
    change: (u, v) => within(u, v, 0, 0)?.change(u, v) ?? 0,
    weight: (u, v) => within(u, v, 0, 0)?.weight(u, v) ?? floor,
  };
}

let last: { key: string; seed: number; envelope: Envelope } | undefined;

/** The envelope of a population for one seed, if it has one. A grid takes time to prepare, so the last one is kept. */
export function envelopeOf({ envelope }: Pick<Population, 'envelope'>, seed: number): Envelope | undefined {
  if (!envelope) return undefined;
  if (last?.key !== envelope.key || (last.seed !== seed && envelope.config.kind !== 'grid')) {
    last = { key: envelope.key, seed, envelope: buildEnvelope(envelope, seed) };
  }
  return last.envelope;
}

/** The largest w that a population's envelope can have, for any seed. It is 1 without an envelope. */
export function maxWeight({ envelope }: Pick<Population, 'envelope'>): number {
  if (!envelope) return 1;
  const { config } = envelope;
  if (config.kind !== 'grid') {
    return Math.max(1, config.floor, config.interior, config.kind === 'patches' ? config.smoothEdge : 0);
  }
  const rows = config.weight ?? [[1]];
  return rows.reduce((most, row) => row.reduce((a, b) => Math.max(a, b), most), config.floor);
}
