// The striations near a box's rays, level by level and segment by segment.
import { STRIATION_FIELDS, StriationList } from '../../medium/placement.js';
import { reachAlong, type SearchRegion } from '../../medium/search-region.js';
import type { Address, Kernel } from '../kernel.js';
import type { RayContext } from './context.js';
import type { CrossSections } from './cross-sections.js';
import type { LevelPlan } from './level-plans.js';
import { type GridShape, selectOutline } from './ray-grid.js';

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

function selectedRegion({ wasm, f64, region }: Kernel): SearchRegion {
  wasm.findRegion();
  const at = region / 8;
  const spans = [f64[at + 2], f64[at + 3], f64[at + 4], f64[at + 5], f64[at + 6], f64[at + 7]];
  return { u: f64[at], v: f64[at + 1], spans, margin: f64[at + 8] };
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
  const last = placement.envelope ? gathered.count : first + 1;
  let [largestAmplitude, squares] = [0, 0];
  for (let k = first; k < last; k++) {
    const amplitude = gathered.values[STRIATION_FIELDS * k + 3];
    largestAmplitude = Math.max(largestAmplitude, Math.abs(amplitude));
    squares += amplitude * amplitude;
  }
  return { plan, segments, batches, largestAmplitude, rmsAmplitude: Math.sqrt(squares / (last - first)) };
}

/** Where a grid's rays start and end in (u, v). A striation that touches neither place is crossed whole, or missed. */
export class RayEnds {
  /** For each end, three bands that hold it: a unit normal, the band's middle along that, and its half-width. */
  private readonly bands: number[] = [];

  constructor(kernel: Kernel, sections: CrossSections, shape: GridShape) {
    selectOutline(kernel, shape);
    for (const share of [0, 1]) {
      const section: Address = sections.at(share);
      kernel.wasm.setSegment(section, section, section, 0);
      const { u, v, spans, margin } = selectedRegion(kernel);
      for (let k = 0; k < 3; k++) {
        // The normals to the two sides, and the direction of the columns in case those sides are parallel.
        const x = k < 2 ? -spans[3 - 2 * k] : spans[2];
        const y = k < 2 ? spans[2 - 2 * k] : spans[3];
        const length = Math.sqrt(x * x + y * y);
        const [nu, nv] = length > 0 ? [x / length, y / length] : [1, 0];
        this.bands.push(nu, nv, nu * u + nv * v, reachAlong(spans, nu, nv) + margin);
      }
    }
  }

  private touches(first: number, u: number, v: number, reach: number): boolean {
    const { bands } = this;
    for (let at = first; at < first + 12; at += 4) {
      if (Math.abs(bands[at] * u + bands[at + 1] * v - bands[at + 2]) > bands[at + 3] + reach) return false;
    }
    return true;
  }

  /** Moves the striations within `reach` of an end to the back of a batch, and returns where they start. */
  separate({ start, end }: Batch, reach: number): number {
    const { values } = gathered;
    while (start < end) {
      const at = STRIATION_FIELDS * start;
      const u = values[at];
      const v = values[at + 1];
      if (!this.touches(0, u, v, reach) && !this.touches(12, u, v, reach)) {
        start++;
        continue;
      }
      const other = STRIATION_FIELDS * --end;
      for (let k = 0; k < STRIATION_FIELDS; k++) {
        const value = values[at + k];
        values[at + k] = values[other + k];
        values[other + k] = value;
      }
    }
    return end;
  }
}
