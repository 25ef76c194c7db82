// Which striations are drawn in a box, and where they run.
import { quote } from '../src/base/format.js';
import { InputError } from '../src/base/input-error.js';
import { driftInField } from '../src/medium/drift.js';
import { maxWeight } from '../src/medium/envelope.js';
import { Placement } from '../src/medium/placement.js';
import { STRIATION_FIELDS, StriationList } from '../src/medium/striation-list.js';
import { smallestScale } from '../src/medium/population.js';
import { contract, stretch } from '../src/medium/sheets.js';
import type { Model } from '../src/model/model.js';
import { addScaled, dot, scaled, subtract, type Vector3 } from '../src/numerics/vector.js';
import { fluxMap, offsetsBetween } from './flux-map.js';
import { type Bounds, boundsAround, type HalfSpace, mapAxes, pointIn } from './frame.js';

/**
 * The numbers that describe one straight piece of a tube: its start (3) and end (3), the two half-axes of its
 * cross-section (6), its signed peak, and its full width σ.
 */
export const PIECE_FIELDS = 14;
export const DEFAULT_TUBE_BUDGET = 400;

export interface TubeLayout {
  /** Positions are relative to this, so that float32 holds them. */
  readonly center: Vector3;
  readonly pieces: Float32Array;
  readonly count: number;
  /** The widths of the levels that are drawn, largest first. */
  readonly scales: readonly number[];
  /** For a colour bar: the amplitudes that these levels can have, with zero. */
  readonly range: readonly [number, number];
  /** True if even one level would exceed the budget, so that only the middle of the box is filled. */
  readonly middleOnly: boolean;
}

/** Striations wider than this share of the box would hide all the others. */
const WIDEST_SHARE = 1 / 6;
/** Thinner ones would come out under a pixel wide. */
const THINNEST_SHARE = 1 / 100;
/** The colour range is this much wider than the amplitudes, since shading does not show at the ends of most maps. */
const HEADROOM = 1.35;

/** The part of the way from `start` to `end` that lies in all the half-spaces. */
export function clipToSpaces(start: Vector3, end: Vector3, spaces: readonly HalfSpace[]): Vector3[] | undefined {
  const way = subtract(end, start);
  let [from, to] = [0, 1];
  for (const { normal, offset } of spaces) {
    const [room, rate] = [offset - dot(normal, start), dot(normal, way)];
    if (rate > 0) to = Math.min(to, room / rate);
    else if (rate < 0) from = Math.max(from, room / rate);
    else if (room < 0) return undefined;
  }
  return to - from > 1e-6 ? [addScaled(start, way, from), addScaled(start, way, to)] : undefined;
}

/** The range of (u, v, s) over the box. Corners whose lines miss the reference plane hold no striations. */
function patchOf({ field }: Model, bounds: Bounds): Bounds {
  const points = [field.toField(bounds.center)];
  for (let k = 0; k < 27; k++) {
    try {
      points.push(
        field.toField(
          pointIn(
            bounds,
            mapAxes((axis) => ((Math.floor(k / 3 ** axis) % 3) - 1) / 2),
          ),
        ),
      );
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return boundsAround(points);
}

/** The indices of the levels to draw in a patch of this size, largest first. A level with no amplitude is passed over. */
function chooseLevels({ structure: { levels } }: Model, size: Vector3, ratio: number, budget: number): number[] {
  const usable = [...levels.keys()].filter((level) => levels[level].amplitude > 0);
  const expected = (level: number): number => (levels[level].numberDensity * size[0] * size[1]) / ratio;
  const isTooWide = (level: number): boolean =>
    levels[level].scale * Math.sqrt(ratio) > WIDEST_SHARE * Math.min(size[0], size[1]);
  while (usable.length > 1 && isTooWide(usable[0]) && expected(usable[1]) <= budget) usable.shift();
  const [first = 0, ...smaller] = usable;
  const chosen = [first];
  let count = expected(first);
  for (const level of smaller) {
    count += expected(level);
    if (count > budget || levels[level].scale < THINNEST_SHARE * Math.max(size[0], size[1])) break;
    chosen.push(level);
  }
  return chosen;
}

export function layOutTubes(model: Model, bounds: Bounds, time = 0, budget = DEFAULT_TUBE_BUDGET): TubeLayout {
  if (!Number.isFinite(time)) throw new InputError(`time: expected seconds, but found ${quote(time)}.`);
  if (!(budget >= 1 && budget <= 1e5)) throw new InputError(`budget: ${quote(budget)} is not from 1 to 100,000 tubes.`);
  const { structure, config, field } = model;
  const { center, size } = patchOf(model, bounds);
  const { sheets } = config.structure;
  const ratio = sheets?.ratio ?? 1;
  const chosen = chooseLevels(model, size, ratio, budget);
  const levels = chosen.map((level) => structure.levels[level]);
  const filled = Math.min(1, Math.sqrt((budget * ratio) / (levels[0].numberDensity * size[0] * size[1])));
  const shift = scaled(driftInField(model), time);
  const reach = (structure.length ?? Infinity) / 2;
  const from = Math.max(center[2] - size[2] / 2, shift[2] - reach);
  const to = Math.min(center[2] + size[2] / 2, shift[2] + reach);

  const list = new StriationList();
  // Striations are placed in contracted coordinates, in which sheets are round.
  const halves = [contract(sheets, [(filled * size[0]) / 2, 0, 0]), contract(sheets, [0, (filled * size[1]) / 2, 0])];
  const middle = contract(sheets, subtract(center, shift));
  const region = { u: middle[0], v: middle[1], spans: halves.flatMap(([u, v]) => [u, v]), margin: 0 };
  const placement = new Placement(structure, config.seed);
  if (from < to) for (const level of chosen) placement.collect(level, region, list, 0);

  const patch: Bounds = { center: [center[0], center[1], (from + to) / 2], size: [size[0], size[1], to - from] };
  const map = list.count > 0 ? fluxMap(field, patch, smallestScale({ levels }) / 50) : undefined;
  const walls = [0, 1, 2].flatMap((axis) =>
    [1, -1].map((sign) => ({ normal: mapAxes((k) => (k === axis ? sign : 0)), offset: bounds.size[axis] / 2 })),
  );
  const pieces: number[] = [];
  let count = 0;
  for (let at = 0; map && at < list.count * STRIATION_FIELDS; at += STRIATION_FIELDS) {
    const [u, v, radius, amplitude] = list.values.subarray(at, at + STRIATION_FIELDS);
    const lineAt = (du: number, dv: number): Vector3[] => {
      const place = addScaled(stretch(sheets, [u + du, v + dv, 0]), shift, 1);
      return map.lineAt(place[0], place[1]).map((point) => subtract(point, bounds.center));
    };
    const line = lineAt(0, 0);
    // The cross-section follows from the lines a short step away, which still lie inside the patch.
    const step = Math.min(radius, (1e-3 * size[0]) / ratio);
    const widths = [lineAt(step, 0), lineAt(0, step)].map((neighbour) => offsetsBetween(line, neighbour));
    const before = pieces.length;
    for (let k = 0; k < map.segments; k++) {
      const ends = clipToSpaces(line[k], line[k + 1], walls);
      if (!ends) continue;
      const across = widths.map((offsets) => scaled(addScaled(offsets[k], offsets[k + 1], 1), radius / step / 2));
      pieces.push(...ends.flat(), ...across.flat(), amplitude, 2 * radius);
    }
    if (pieces.length > before) count++;
  }
  const largest = HEADROOM * maxWeight(structure) * Math.max(...levels.map((level) => level.amplitude));
  return {
    center: bounds.center,
    pieces: Float32Array.from(pieces),
    count,
    scales: levels.map((level) => level.scale),
    range: [structure.sign === 'positive' ? 0 : -largest, structure.sign === 'negative' ? 0 : largest],
    middleOnly: filled < 1,
  };
}
