import type { LevelMethod } from './level-methods.js';
import type { RayContext } from './context.js';
import type { CrossSections } from './cross-sections.js';
import { type Batch, gathered, selectSegment } from './gathering.js';
import { setQuadrature } from './quadrature-order.js';

/** A window of chords in closed form may span this many of the steps from which its weights can be interpolated. */
const STEPS_PER_WINDOW = 3;

/** Adds some of a level's striations to the selected grid. */
export function addBatches(
  { kernel, placement, weights }: RayContext,
  sections: CrossSections,
  level: LevelMethod,
  batches: readonly Batch[],
): void {
  setQuadrature(kernel, level.order);
  kernel.wasm.setSmoothSpans(
    (STEPS_PER_WINDOW * 2 * level.sStep) / (placement.population.length ?? 1),
    STEPS_PER_WINDOW * (weights ? weights.parabolicStep / weights.spacing : 0),
  );
  for (const { segment, start, end } of batches) {
    if (start === end) continue;
    selectSegment(kernel, sections, segment, level.segments);
    kernel.feedRange(gathered, start, end, level.add);
  }
}
