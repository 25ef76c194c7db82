// A striation that touches neither end of the rays adds a stripe to the screen, which hardly changes along its length.
// So such striations are summed on a table whose columns follow the stripes: finely across them, but on only a few
// rows. Parallel rays through straight striations need just one row. Where the field twists, each part of the path
// may have a table of its own direction.
import { type LevelMethod, withBatches } from './level-methods.js';
import type { RayContext } from './context.js';
import { type CrossSections, INTERVALS, V } from './cross-sections.js';
import { type Batch, splitBatches } from './gathering.js';
import { addBatches } from './level-sums.js';
import { endsOf } from './ray-ends.js';
import { PADDING, RayGrid } from './ray-grid.js';
import type { Survey } from './survey.js';
import { outerShape, planTables, type TablePlan, tableShape } from './table-plan.js';

/** Striations of one level that go on tables, with entries this many columns apart. */
interface Member {
  readonly level: LevelMethod;
  readonly step: number;
  batches: Batch[];
}

/** The tables for some rows of a box. */
export class StripeTables {
  /** The levels, with only those striations that the tables leave out. */
  readonly rest: readonly LevelMethod[];
  private readonly plan?: TablePlan;
  private readonly members: Member[] = [];
  /** A table's entries for each column, once it is refined. */
  private readonly phases: number = 1;

  constructor(
    private readonly context: RayContext,
    private readonly sections: CrossSections,
    private readonly survey: Survey,
    levels: readonly LevelMethod[],
    private readonly top: number,
    private readonly rows: number,
  ) {
    const shape = outerShape(sections, survey.stripes!, top, rows);
    const plan = (this.plan = planTables(context, survey, shape, levels));
    this.rest = levels;
    if (!plan) return;
    const phases = (this.phases = plan.steps.reduce((most, step) => Math.max(most, step && Math.ceil(1 / step)), 1));
    const ends = endsOf(context.kernel, sections, shape);
    let step = Infinity;
    this.rest = levels.map((level, k) => {
      if (plan.steps[k] === 0) return level;
      step = Math.min(step, 2 ** Math.max(0, Math.floor(Math.log2(plan.steps[k] * phases))) / phases);
      const reach = level.plan.radius + (PADDING + 1) * step * survey.plane.perColumn;
      const { front, back } = splitBatches(level.batches, ends, reach);
      if (front.length > 0) this.members.push({ level, step, batches: front });
      return withBatches(level, back);
    });
  }

  /** Sums the tables and interpolates them onto the box's rays, whose grid must be fully refined. */
  addTo(samples: RayGrid): void {
    const { context, sections, plan, members } = this;
    plan?.groups.forEach(({ shear }, group) => {
      const isLast = group === plan.groups.length - 1;
      const later = isLast ? [] : this.bandAfter((group + 1) / plan.groups.length);
      let table: RayGrid | undefined;
      for (const member of members) {
        const parts = isLast ? { front: member.batches, back: [] } : splitBatches(member.batches, later, 0);
        member.batches = parts.back;
        if (parts.front.length === 0) continue;
        table ??= this.emptyTable(shear, plan.tableRows, member.step);
        table.refineTo(1, member.step);
        table.select();
        addBatches(context, sections, member.level, parts.front);
      }
      if (table) this.read(table, samples);
    });
  }

  /** The part of the plane that lies beyond a share of the central ray, as bands for `splitBatches`. */
  private bandAfter(share: number): number[][] {
    const { f64 } = this.context.kernel;
    const { places, plane } = this.survey;
    const at = places[share * INTERVALS];
    const du = f64[places[share * INTERVALS + 1]] - f64[places[share * INTERVALS - 1]];
    const dv = f64[places[share * INTERVALS + 1] + V] - f64[places[share * INTERVALS - 1] + V];
    const length = Math.hypot(du, dv);
    const half = 4 * plane.perPath;
    return [[du / length, dv / length, (du * f64[at] + dv * f64[at + V]) / length + half, half]];
  }

  private emptyTable(shear: number, count: number, step: number): RayGrid {
    const { centre, rowSpan, columnSpan } = tableShape(this.sections, shear, this.top, this.rows);
    const rowPositions: number[] = [];
    for (let k = 0; k < count; k++) {
      rowPositions.push(count > 1 ? (-rowSpan / 2) * Math.cos((Math.PI * k) / (count - 1)) : 0);
    }
    const { kernel } = this.context;
    return new RayGrid(kernel, kernel.tableBuffers, { centre, rowSpan, columnSpan, shear, rowPositions }, 1, step);
  }

  private read(table: RayGrid, samples: RayGrid): void {
    const { phases } = this;
    const { wasm } = this.context.kernel;
    const { columns } = this.sections;
    table.refineTo(1, 1 / phases);
    table.select();
    const start = PADDING + ((table.shape.columnSpan - (columns - 1)) / 2) * phases;
    wasm.addTable(phases, table.spare, start, samples.sampleRow(this.top), samples.rowBytes, this.rows, columns);
  }
}
