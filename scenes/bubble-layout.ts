// The field lines over which an envelope's bubbles or patches are drawn. They do not move, so they are traced once.
import { range } from 'd3-array';
import { InputError } from '../src/base/input-error.js';
import { ecefToPlace, topocentricFrame } from '../src/geometry/earth.js';
import { usesApexHeight } from '../src/medium/envelopes/chart.js';
import { stretch } from '../src/medium/sheets.js';
import type { Model } from '../src/model/model.js';
import { addScaled, norm, subtract, type Vector3 } from '../src/numerics/vector.js';
import { type EnvelopeWindow, patternPoint, sectionOf } from './envelope-section.js';

/** The numbers of traced lines from west to east and from bottom to top, and of points on each line. */
export const LATTICE = { columns: 9, rows: 13, points: 25 };

export interface BubbleLayout extends EnvelopeWindow {
  /** The relative change of density at which the walls are drawn. It is negative for bubbles. */
  readonly level: number;
  /** Topocentric x, y and z in metres, by row, column and point along the line. */
  readonly lines: Float32Array;
}

/** How far the window reaches to each side of the origin, m. A ray at 15° crosses the F region well inside it. */
const HALF_WIDTH = 1500e3;
/** Lines are drawn above this height, m. There is hardly any plasma to deplete below it. */
const FOOT = 200e3;
/** The open lines of high latitudes are drawn up to this height, m. */
const POLAR_TOP = 600e3;
const HIGHEST_APEX = 5000e3;
const STEP = 150e3;
/** The most steps that a line is followed each way. A straight line never comes down, so it gets few. */
const MAX_STEPS = { curved: 80, straight: 10 };
/** Walls are drawn at this share of the greatest change, so that a shallow bubble shows beside a deep one. */
const LEVEL_SHARE = 0.4;

/** Near the foot a line's length grows as the square root of its apex height, so the rows are closer there. */
export const rowShare = ({ hasApex }: EnvelopeWindow, share: number): number => (hasApex ? Math.sqrt(share) : share);

/** The line through a point of the reference surface, in order along B, until it is well under the ground. */
function traceLine({ field }: Model, start: Vector3, heightOf: (point: Vector3) => number): Vector3[] {
  const [against, along] = [-1, 1].map((sign) => {
    const points = [start];
    while (points.length <= MAX_STEPS[field.kind === 'parallel' ? 'straight' : 'curved']) {
      const last = points[points.length - 1];
      const next = field.trace(last, 0, sign * STEP, 1)[1];
      if (heightOf(last) < 0 && heightOf(next) < heightOf(last)) break;
      points.push(next);
    }
    return points.slice(1);
  });
  return [...against.reverse(), start, ...along];
}

/** Evenly spaced points on the part of a line between two heights. Of two such parts, the nearer to the origin is taken. */
function partBetween(line: readonly Vector3[], heights: readonly number[], top: number): Vector3[] {
  const room = heights.map((height) => Math.min(height - FOOT, top - height));
  const inside = range(line.length).filter((k) => room[k] >= 0);
  if (inside.length === 0) return range(LATTICE.points).map(() => line[room.indexOf(Math.max(...room))]);
  const nearest = inside.reduce((best, k) => (norm(line[k]) < norm(line[best]) ? k : best));
  const [from, to] = [-1, 1].map((sign) => {
    let k = nearest;
    while (room[k + sign] >= 0) k += sign;
    return k + sign in room ? k + (sign * room[k]) / (room[k] - room[k + sign]) : k;
  });
  return range(LATTICE.points).map((point) => {
    const place = from + ((to - from) * point) / (LATTICE.points - 1);
    const k = Math.min(line.length - 2, Math.floor(place));
    return addScaled(line[k], subtract(line[k + 1], line[k]), place - k);
  });
}

/** Undefined if the model has no envelope or no site. The window takes in what passes during `times`, in seconds. */
export function layOutBubbles(model: Model, times: readonly number[] = [0]): BubbleLayout | undefined {
  const { site, structure, config, field } = model;
  const { envelope } = structure;
  if (!envelope || !site) return undefined;
  const hasApex = usesApexHeight(envelope.config);
  const x = [-HALF_WIDTH, HALF_WIDTH] as const;
  const search: EnvelopeWindow = { envelope, seed: config.seed, hasApex, x, y: hasApex ? [FOOT, HIGHEST_APEX] : x };
  let [extreme, highest] = [0, FOOT];
  for (const time of new Set([times[0], times[times.length >> 1], times[times.length - 1]])) {
    const { values, columns, y } = sectionOf(search, time);
    values.forEach((value, at) => {
      if (Math.abs(value) > Math.abs(extreme)) extreme = value;
      if (Math.abs(value) > 0.01) highest = Math.max(highest, y[Math.floor(at / columns)]);
    });
  }
  const window = { ...search, y: hasApex ? ([FOOT, Math.max(highest + 100e3, 800e3)] as const) : x };
  const frame = topocentricFrame(site);
  const heightOf = (point: Vector3): number => ecefToPlace(frame.toEcef(point)).height;
  const lineAt = (row: number, column: number): Vector3[] => {
    const up = (row / (LATTICE.rows - 1)) ** (hasApex ? 2 : 1);
    const place = [
      x[0] + (2 * HALF_WIDTH * column) / (LATTICE.columns - 1),
      window.y[0] + up * (window.y[1] - window.y[0]),
    ];
    const [u, v] = patternPoint(envelope.chart, place[0], place[1]);
    const line = traceLine(model, field.fromField(stretch(config.structure.sheets, [u, v, 0])), heightOf);
    return partBetween(line, line.map(heightOf), hasApex ? Infinity : POLAR_TOP);
  };
  try {
    const lines = range(LATTICE.rows).map((row) => range(LATTICE.columns).map((column) => lineAt(row, column)));
    return {
      ...window,
      level: LEVEL_SHARE * (extreme || (hasApex ? -0.5 : 0.5)),
      lines: Float32Array.from(lines.flat(3)),
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`the envelope cannot be drawn, because ${error.message}`);
  }
}
