import type { StriationList } from '../medium/placement.js';
import type { Kernel } from './kernel.js';

const FIRST_INTERVALS = 64;
/** The error that one level may add, as a share of the table's peak. */
const TOLERANCE = 4e-7;
/** At a chord's grazing edge, a cubic errs by this share of the central chord, times (step / radius)^2.5. */
const EDGE_ERROR = 0.2;
/** Even a faint level keeps its own shape to 1e-4. */
const MIN_STEPS_PER_RADIUS = 24;

/** Decides how fine a block's table of whole chords must be. assembly/chord-table.ts holds the table. */
export class ChordTable {
  used = false;
  private intervals = FIRST_INTERVALS;
  private peak = 0;
  private readonly mostIntervals: number;

  constructor(
    private readonly kernel: Kernel,
    centre: { u: number; v: number },
    private readonly width: number,
    samples: number,
  ) {
    // A table with more entries than the block has samples would save nothing.
    this.mostIntervals = Math.min(kernel.wasm.MAX_INTERVALS.value, samples);
    kernel.wasm.beginTable(centre.u, centre.v, width, FIRST_INTERVALS);
  }

  /** The intervals that a level needs, given the TEC of its central chord; undefined if they are too many. */
  intervalsFor(radius: number, centralChord: number): number | undefined {
    const share = Math.min(1, centralChord / this.peak);
    const perRadius = Math.max(MIN_STEPS_PER_RADIUS, ((EDGE_ERROR * share) / TOLERANCE) ** 0.4);
    const intervals = Math.max(this.intervals, 2 ** Math.ceil(Math.log2((this.width * perRadius) / radius)));
    return intervals <= this.mostIntervals ? intervals : undefined;
  }

  /** Adds a level's striations, and empties the list. */
  add(list: StriationList, intervals: number): void {
    if (list.count === 0) return;
    const { wasm } = this.kernel;
    for (; this.intervals < intervals; this.intervals *= 2) wasm.refineTable();
    this.kernel.feed(list, wasm.addToTable);
    this.peak = wasm.tablePeak();
    this.used = true;
  }
}
