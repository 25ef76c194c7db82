// Measures how the rays of a box move and bend, from nine cross-sections. Every later choice of method rests on this.
// Lengths are in metres, and a rate "per path" is for the whole length of the box's rays.
import { COMPONENT } from '../ray-bundle.js';
import type { CrossSections } from './cross-sections.js';

export const INTERVALS = 8;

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

/** A stripe is the set of rays that meet one striation. */
export interface Stripes {
  /** The columns that a stripe moves for each row. */
  readonly shear: number;
  /** The most that a ray's miss distance changes for each row along that direction, and for each column. */
  readonly missPerRow: number;
  readonly missPerColumn: number;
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

/** The places of a cubic's coefficients: of j, j², i, i j and i². */
const [J, JJ, I, IJ, II] = [1, 2, 4, 5, 8];
/** The most that the rays' velocities may differ, as a share of them, for there to be stripes. */
const MAX_SPREAD = 0.25;

const hypot = (a: number, b: number): number => Math.sqrt(a * a + b * b);

function variationOf(f64: Float64Array, places: number[], offset: number, i: number, j: number): Variation & Range {
  let [perRow, perColumn, first, second, third, least, most] = [0, 0, 0, 0, 0, Infinity, -Infinity];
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
    let [early, late, bend, twist] = [0, 0, 0, 0];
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
  const [sag, miss] = [(second * INTERVALS ** 2) / 8, (third * INTERVALS ** 3) / 100];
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

/** For each interval and corner, the change of the miss distance for a row and for a column. */
const slopes = new Float64Array(8 * INTERVALS);

function crossingOf(f64: Float64Array, places: number[], i: number, j: number): Pick<Survey, 'speed' | 'stripes'> {
  let [speed, spread, count] = [Infinity, 0, 0];
  for (let k = 0; k < INTERVALS; k++) {
    const a = places[k];
    const b = places[k + 1];
    const change = (term: number): number => f64[b + term] - f64[a + term];
    const mean = (term: number): number => (f64[b + term] + f64[a + term]) / 2;
    const central = hypot(change(0), change(16));
    const varying = i * hypot(change(I), change(16 + I)) + j * hypot(change(J), change(16 + J));
    speed = Math.min(speed, (central - varying) * INTERVALS);
    spread = Math.max(spread, varying / central);
    for (let corner = 0; corner < (i > 0 ? 4 : 0); corner++) {
      const row = corner & 1 ? i : -i;
      const column = corner & 2 ? j : -j;
      const du = (change(0) + row * change(I) + column * change(J)) / central;
      const dv = (change(16) + row * change(16 + I) + column * change(16 + J)) / central;
      const across = (term: number): number => du * mean(16 + term) - dv * mean(term);
      slopes[count++] = across(I) + 2 * row * across(II) + column * across(IJ);
      slopes[count++] = across(J) + 2 * column * across(JJ) + row * across(IJ);
    }
  }
  if (!(spread < MAX_SPREAD)) return { speed };
  let [lowest, highest, missPerRow, missPerColumn] = [Infinity, -Infinity, 0, 0];
  for (let k = 0; k < count; k += 2) {
    lowest = Math.min(lowest, -slopes[k] / slopes[k + 1]);
    highest = Math.max(highest, -slopes[k] / slopes[k + 1]);
  }
  const shear = (lowest + highest) / 2;
  for (let k = 0; k < count; k += 2) {
    // The probes lie half an interval short of the path's ends, where the stripes have turned a seventh more.
    missPerRow = Math.max(missPerRow, (8 / 7) * Math.abs(slopes[k] + shear * slopes[k + 1]));
    missPerColumn = Math.max(missPerColumn, Math.abs(slopes[k + 1]));
  }
  return { speed, stripes: { shear, missPerRow, missPerColumn } };
}

const NO_VARIATION = { perRow: 0, perColumn: 0, perPath: 0, sag: 0, miss: 0, least: 0, most: 0 };

export function surveyOf(f64: Float64Array, sections: CrossSections, isTapered: boolean, isScaled: boolean): Survey {
  const places: number[] = [];
  for (let k = 0; k <= INTERVALS; k++) places.push(sections.at(k / INTERVALS) / 8);
  const [i, j] = [(sections.rows - 1) / 2, (sections.columns - 1) / 2];
  const of = (component: number): Variation & Range => variationOf(f64, places, 16 * component, i, j);
  const [u, v] = [of(COMPONENT.u), of(COMPONENT.v)];
  const sag = hypot(u.sag, v.sag);
  const { speed, stripes } = crossingOf(f64, places, i, j);
  return {
    plane: {
      perRow: hypot(u.perRow, v.perRow),
      perColumn: hypot(u.perColumn, v.perColumn),
      perPath: hypot(u.perPath, v.perPath),
      sag,
      miss: hypot(u.miss, v.miss),
    },
    s: isTapered ? of(COMPONENT.s) : NO_VARIATION,
    height: isScaled ? of(COMPONENT.height) : NO_VARIATION,
    // Within an interval the velocity strays from its mean by up to this share of the sag.
    speed: Math.max(0, speed - (4 * sag) / INTERVALS),
    stripes,
    length: f64[places[INTERVALS / 2] + 16 * COMPONENT.layerLength] * (sections.box.to - sections.box.from),
    places,
  };
}

/** True if the miss distance changes faster from row to row than from column to column, at the middle of the box. */
export function crossesStripesByRows(f64: Float64Array, sections: CrossSections): boolean {
  const [start, end] = [sections.at(0) / 8, sections.at(1) / 8];
  const [du, dv] = [f64[end] - f64[start], f64[end + 16] - f64[start + 16]];
  const across = (term: number): number =>
    Math.abs(du * (f64[start + 16 + term] + f64[end + 16 + term]) - dv * (f64[start + term] + f64[end + term]));
  return across(I) > across(J);
}
