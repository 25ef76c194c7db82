// When each source is in view of each receiver.
import { RADIANS_PER_DEGREE } from '../base/constants.js';
import { EQUATORIAL_RADIUS } from '../geometry/earth.js';
import { isBlocked, pathsOf, type View, viewsOf } from '../links/ray.js';
import type { SkyPeriod, Terminal } from '../links/sky-during.js';
import type { Span } from '../links/spans.js';
import { norm, scaled, subtract } from '../numerics/vector.js';

/** A time for which a source stays in view, in seconds since the observation's start. It includes both ends. */
export interface Pass {
  readonly rise: number;
  readonly set: number;
}

export interface LinkPasses {
  readonly passes: readonly Pass[];
  /** The highest elevation that was met, in view or not, degrees. */
  readonly highest: number;
  /** True if the source was left out at some time because the ray crossed the layer twice. */
  readonly crossesTwice: boolean;
  /** True if the ray did not enter the layer at some time while the source was in view. */
  readonly missesLayer: boolean;
}

/** The search's steps in seconds. A pass, or a gap in one, that is shorter than the least may be missed. */
const STEP = { min: 1, max: 300, onTrack: 10, nearEarth: 5 };
const BISECTIONS = 36;

/** An upper bound on how fast the elevation changes, in degrees a second. */
function turningRate(now: View, later: View): number {
  const offset = ({ toward, range }: View): View['toward'] => scaled(toward, range);
  const [relative, own] = [subtract(offset(later), offset(now)), subtract(later.from, now.from)];
  return (2 * (norm(relative) / now.range + norm(own) / EQUATORIAL_RADIUS)) / RADIANS_PER_DEGREE;
}

export function findPasses(
  { layer, epoch }: SkyPeriod,
  receiver: Terminal,
  source: Terminal,
  mask: number,
): LinkPasses {
  const viewAt = viewsOf(receiver.trajectory, source.trajectory, epoch);
  const max = receiver.trajectory.kind === 'fixed' ? STEP.max : STEP.onTrack;
  const passes: Pass[] = [];
  let [highest, crossesTwice, missesLayer] = [-90, false, false];

  function isInView(view: View): boolean {
    highest = Math.max(highest, view.elevation);
    if (!(view.elevation >= mask && view.range > 0) || isBlocked(view)) return false;
    const crossings = pathsOf(view, layer).length;
    crossesTwice ||= crossings > 1;
    missesLayer ||= crossings === 0;
    return crossings <= 1;
  }

  /** The last time in view on the way from `inside` to `outside`. */
  function edge(inside: number, outside: number): number {
    for (let k = 0; k < BISECTIONS; k++) {
      const middle = (inside + outside) / 2;
      if (isInView(viewAt(middle))) inside = middle;
      else outside = middle;
    }
    return inside;
  }

  function search([from, to]: Span): void {
    let rise: number | undefined;
    for (let [before, time] = [from, from]; ;) {
      const view = viewAt(time);
      if (isInView(view)) rise ??= time === from ? from : edge(time, before);
      else if (rise !== undefined) {
        passes.push({ rise, set: edge(before, time) });
        rise = undefined;
      }
      if (time >= to) break;
      // Under the horizontal, the Earth or the layer may end a pass before the mask does.
      const isBelowLevel = view.elevation < 0 && view.elevation >= mask;
      const margin = Math.min(Math.abs(view.elevation - mask), mask < 0 ? Math.abs(view.elevation) : Infinity);
      const safe = isBelowLevel ? STEP.nearEarth : margin / turningRate(view, viewAt(time + 1));
      [before, time] = [time, Math.min(to, time + Math.min(max, safe > STEP.min ? safe : STEP.min))];
    }
    if (rise !== undefined) passes.push({ rise, set: to });
  }

  source.spans.forEach(search);
  return { passes, highest, crossesTwice, missesLayer };
}
