// The striations near a box's rays, level by level and segment by segment.
import { STRIATION_FIELDS, StriationList } from '../../medium/striation-list.js';
import type { SearchRegion } from '../../medium/search-region.js';
import type { Kernel } from '../kernel.js';
import type { RayContext } from './context.js';
import type { CrossSections } from './cross-sections.js';
import type { LevelPlan } from './level-plans.js';

/** The striations of one level near one segment: entries `start` up to `end` of the list. */
export interface Batch {
  readonly segment: number;
  readonly start: number;
  readonly end: number;
}

export interface GatheredLevel {
  readonly plan: LevelPlan;
  readonly segments: number;
  readonly batches: readonly Batch[];
  /** Of the striations found, whose amplitudes differ only under an envelope. */
  readonly largestAmplitude: number;
  readonly rmsAmplitude: number;
}

/** The striations of the box that is being integrated. */
export const gathered = new StriationList();

/** Makes one of `count` equal segments the one that the kernels work on. The grid must be selected first. */
export function selectSegment({ wasm }: Kernel, sections: CrossSections, segment: number, count: number): void {
  const layers = (sections.box.to - sections.box.from) / count;
  const start = sections.at(segment / count);
  wasm.setSegment(start, sections.at((segment + 0.5) / count), sections.at((segment + 1) / count), layers);
}

/** Where the selected segment of the selected grid's rays lies. */
export function selectedRegion({ wasm, f64, region }: Kernel): SearchRegion {
  wasm.findRegion();
  const at = region / 8;
  const spans = [f64[at + 2], f64[at + 3], f64[at + 4], f64[at + 5], f64[at + 6], f64[at + 7]];
  return { u: f64[at], v: f64[at + 1], spans, margin: f64[at + 8] };
}

function amplitudesOf(first: number, end: number): Pick<GatheredLevel, 'largestAmplitude' | 'rmsAmplitude'> {
  const { values } = gathered;
  let largest = 0;
  let squares = 0;
  for (let at = STRIATION_FIELDS * first + 3; at < STRIATION_FIELDS * end; at += STRIATION_FIELDS) {
    const square = values[at] * values[at];
    if (square > largest) largest = square;
    squares += square;
  }
  return { largestAmplitude: Math.sqrt(largest), rmsAmplitude: Math.sqrt(squares / (end - first)) };
}

/** Finds a level's striations within `reach` of the rays of the selected grid. Undefined if there are none. */
export function gatherLevel(
  { kernel, placement }: RayContext,
  sections: CrossSections,
  plan: LevelPlan,
  segments: number,
  reach: number,
): GatheredLevel | undefined {
  const batches: Batch[] = [];
  const first = gathered.count;
  for (let segment = 0; segment < segments; segment++) {
    const start = gathered.count;
    selectSegment(kernel, sections, segment, segments);
    placement.collect(plan.index, selectedRegion(kernel), gathered, reach);
    if (gathered.count > start) batches.push({ segment, start, end: gathered.count });
  }
  if (batches.length === 0) return undefined;
  const { largestAmplitude, rmsAmplitude } = amplitudesOf(first, placement.envelope ? gathered.count : first + 1);
  return { plan, segments, batches, largestAmplitude, rmsAmplitude };
}

function touchesAny(places: readonly number[][], u: number, v: number, reach: number): boolean {
  for (let n = 0; n < places.length; n++) {
    const bands = places[n];
    let at = 0;
    while (at < bands.length && Math.abs(bands[at] * u + bands[at + 1] * v - bands[at + 2]) <= bands[at + 3] + reach)
      at += 4;
    if (at === bands.length) return true;
  }
  return false;
}

/**
 * Moves to the back of each batch the striations whose centres are within `reach` of any of some places. A place is
 * where all its bands overlap, and a band is four numbers: a unit normal, its middle along that, and its half-width.
 */
export function splitBatches(
  batches: readonly Batch[],
  places: readonly number[][],
  reach: number,
): { front: Batch[]; back: Batch[] } {
  const { values } = gathered;
  const front: Batch[] = [];
  const back: Batch[] = [];
  for (let n = 0; n < batches.length; n++) {
    const { segment, start, end } = batches[n];
    let border = end;
    for (let index = end - 1; index >= start; index--) {
      const at = STRIATION_FIELDS * index;
      if (!touchesAny(places, values[at], values[at + 1], reach)) continue;
      const other = STRIATION_FIELDS * --border;
      for (let k = 0; k < STRIATION_FIELDS; k++) {
        const value = values[at + k];
        values[at + k] = values[other + k];
        values[other + k] = value;
      }
    }
    if (border > start) front.push({ segment, start, end: border });
    if (border < end) back.push({ segment, start: border, end });
  }
  return { front, back };
}
