// An envelope gives the medium its large-scale shape. It is two functions on the striations' plane, which drift with
// the striations:  ΔN = N0(height) · b(u, v) + Σ w(uk, vk) · (striation k).
import { bubblePattern } from './envelopes/bubbles.js';
import { gridPattern } from './envelopes/grid.js';
import type { Chart, EnvelopeValues, Pattern, PlacedEnvelope } from './envelopes/parameters.js';
import { patchPattern } from './envelopes/patches.js';
import { firstValue, onePoint, Points } from './envelopes/points.js';
import type { Population } from './population.js';

/** One seed's envelope. Its (u, v) are those in which striations are placed: at time 0, and contracted for sheets. */
export interface Envelope {
  /** b and w at one point. */
  change(u: number, v: number): number;
  weight(u: number, v: number): number;
  /** w far from every bubble, patch or grid. */
  readonly floor: number;
  /** The shortest distance in (u, v) over which b can rise and fall again, m. */
  readonly scale: number;
  /** Quicker functions that hold within a rectangle about (u, v). Undefined if b is 0 there, and w is the floor. */
  within(u: number, v: number, halfU: number, halfV: number): EnvelopeValues | undefined;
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

const charted = new Points();

/** The same points on the chart. They hold until the next call. */
function onChart({ x, y, originY }: Chart, { first, second, count }: Points): Points {
  for (let k = 0; k < count; k++) {
    charted.first[k] = x[0] * first[k] + x[1] * second[k];
    charted.second[k] = originY + y[0] * first[k] + y[1] * second[k];
  }
  charted.count = count;
  return charted;
}

function buildEnvelope(placed: PlacedEnvelope, seed: number): Envelope {
  const pattern = patternOf(placed, seed);
  const { floor } = placed.config;
  const { originY } = placed.chart;
  const [[xu, xv], [yu, yv]] = [placed.chart.x, placed.chart.y];
  const within: Envelope['within'] = (u, v, halfU, halfV) => {
    const [x, halfX] = [xu * u + xv * v, Math.abs(xu) * halfU + Math.abs(xv) * halfV];
    const [y, halfY] = [originY + yu * u + yv * v, Math.abs(yu) * halfU + Math.abs(yv) * halfV];
    const values = pattern.within([x - halfX, x + halfX, y - halfY, y + halfY]);
    return (
      values && {
        changes: (points, changes) => values.changes(onChart(placed.chart, points), changes),
        weights: (points, weights) => values.weights(onChart(placed.chart, points), weights),
      }
    );
  };
  const valueAt = (name: keyof EnvelopeValues, u: number, v: number, outside: number): number => {
    const values = within(u, v, 0, 0);
    return values ? firstValue(values[name], onePoint(u, v)) : outside;
  };
  return {
    floor,
    scale: pattern.scale / Math.max(Math.hypot(xu, xv), Math.hypot(yu, yv)),
    within,
    change: (u, v) => valueAt('changes', u, v, 0),
    weight: (u, v) => valueAt('weights', u, v, floor),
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
