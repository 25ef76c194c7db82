// Measures how the rays of a box move and bend, from nine cross-sections. The choices of method rest on this.
// Lengths are in metres, and a rate "per path" is for the whole length of the box's rays.
import { COMPONENT } from '../ray-bundle.js';
import type { RayContext } from './context.js';
import { type CrossSections, I, II, IJ, INTERVALS, J, JJ, V } from './cross-sections.js';
import { Stripes } from './stripes.js';

/** Upper bounds on how a coordinate, or the pair (u, v), changes. */
export interface Variation {
  readonly perRow: number;
  readonly perColumn: number;
  readonly perPath: number;
  /** The gap between the whole path and its chord. With n segments it is n² times smaller. */
  readonly sag: number;
  /** The gap between the whole path and its parabola. With n segments it is n³ times smaller. */
  readonly miss: number;
}

export interface Range {
  readonly least: number;
  readonly most: number;
}

export interface Survey {
  readonly plane: Variation;
  readonly s: Variation & Range;
  readonly height: Variation & Range;
  /** A lower bound on the rays' speed across the field, per path. */
  readonly speed: number;
  /** Absent if the rays differ too much in direction, or lie too near B, for stripes to have a direction. */
  readonly stripes?: Stripes;
  /** The length of the central ray. */
  readonly length: number;
  /** The place of each cross-section in the kernel's float64 memory. */
  readonly places: readonly number[];
}

/** The most that the rays' velocities may differ, as a share of them, for there to be stripes. */
const MAX_SPREAD = 0.25;
/** In a box this many times as wide as its rays move across the field, their direction may be only rounding. */
const MAX_SLIDE = 1000;

const hypot = (a: number, b: number): number => Math.sqrt(a * a + b * b);

function variationOf(f64: Float64Array, places: number[], offset: number, i: number, j: number): Variation & Range {
  let perRow = 0,
    perColumn = 0,
    first = 0,
    second = 0,
    third = 0,
    least = Infinity,
    most = -Infinity;
  for (let k = 0; k <= INTERVALS; k++) {
    const at = places[k] + offset;
    const inRows = Math.abs(f64[at + I]) + 2 * i * Math.abs(f64[at + II]) + j * Math.abs(f64[at + IJ]);
    const inColumns = Math.abs(f64[at + J]) + 2 * j * Math.abs(f64[at + JJ]) + i * Math.abs(f64[at + IJ]);
    perRow = Math.max(perRow, inRows);
    perColumn = Math.max(perColumn, inColumns);
    least = Math.min(least, f64[at] - i * inRows - j * inColumns);
    most = Math.max(most, f64[at] + i * inRows + j * inColumns);
    if (k < 3) continue;
    // Differences along the path, of the value on the central ray and of its change to a corner.
    let early = 0,
      late = 0,
      bend = 0,
      twist = 0;
    for (let n = 0; n < 3; n++) {
      const term = offset + (n === 0 ? 0 : n === 1 ? I : J);
      const factor = n === 0 ? 1 : n === 1 ? i : j;
      const a = f64[places[k - 2] + term] - f64[places[k - 3] + term];
      const b = f64[places[k - 1] + term] - f64[places[k - 2] + term];
      const c = f64[places[k] + term] - f64[places[k - 1] + term];
      early += factor * Math.abs(a);
      late += factor * Math.abs(c);
      bend += factor * Math.max(Math.abs(b - a), Math.abs(c - b));
      twist += factor * Math.abs(a - 2 * b + c);
    }
    first = Math.max(first, early + bend / 2, late + bend / 2);
    second = Math.max(second, bend);
    third = Math.max(third, twist);
  }
  // A parabola through the ends and the middle misses a cubic by f‴ / 125. A quarter is added for what lies between probes.
  const sag = (second * INTERVALS ** 2) / 8;
  const miss = (third * INTERVALS ** 3) / 100;
  return {
    perRow,
    perColumn,
    perPath: first * INTERVALS,
    sag,
    miss,
    least: least - second / 8,
    most: most + second / 8,
  };
}

/** The rays' least speed across the field, and the largest share of it by which they differ from the central ray. */
function speedsOf(f64: Float64Array, places: number[], i: number, j: number): { least: number; spread: number } {
  let least = Infinity;
  let spread = 0;
  const change = (k: number, term: number): number =>
    hypot(f64[places[k + 1] + term] - f64[places[k] + term], f64[places[k + 1] + V + term] - f64[places[k] + V + term]);
  for (let k = 0; k < INTERVALS; k++) {
    const central = change(k, 0);
    const varying = i * change(k, I) + j * change(k, J);
    least = Math.min(least, (central - varying) * INTERVALS);
    spread = Math.max(spread, varying / central);
  }
  return { least, spread };
}

const NO_VARIATION = { perRow: 0, perColumn: 0, perPath: 0, sag: 0, miss: 0, least: 0, most: 0 };

export function surveyOf({ kernel: { f64 }, bundle, placement }: RayContext, sections: CrossSections): Survey {
  const places: number[] = [];
  for (let k = 0; k <= INTERVALS; k++) places.push(sections.at(k / INTERVALS) / 8);
  const i = (sections.rows - 1) / 2;
  const j = (sections.columns - 1) / 2;
  const of = (component: number): Variation & Range => variationOf(f64, places, V * component, i, j);
  const u = of(COMPONENT.u);
  const v = of(COMPONENT.v);
  const plane = {
    perRow: hypot(u.perRow, v.perRow),
    perColumn: hypot(u.perColumn, v.perColumn),
    perPath: hypot(u.perPath, v.perPath),
    sag: hypot(u.sag, v.sag),
    miss: hypot(u.miss, v.miss),
  };
  const { least, spread } = speedsOf(f64, places, i, j);
  // Within an interval the velocity strays from its mean by up to this share of the sag.
  const speed = Math.max(0, least - (4 * plane.sag) / INTERVALS);
  const slide = (2 * i * plane.perRow + j * plane.perColumn) / speed;
  return {
    plane,
    s: placement.population.length === undefined ? NO_VARIATION : of(COMPONENT.s),
    height: bundle.scaling ? of(COMPONENT.height) : NO_VARIATION,
    speed,
    stripes:
      spread < MAX_SPREAD && slide < MAX_SLIDE
        ? new Stripes(f64, places, i, j, bundle.isLinear === true, slide)
        : undefined,
    length: f64[places[INTERVALS / 2] + V * COMPONENT.layerLength] * (sections.box.to - sections.box.from),
    places,
  };
}
