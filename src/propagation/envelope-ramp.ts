// An envelope's smooth term, N0 · b, puts a ramp of phase on the screen, which refracts the whole wave to one side.
// A plan does not know the seed, and so where the walls are. These bounds assume that the ray runs down the steepest.
import { backgroundProfile } from '../medium/background.js';
import { envelopeOf } from '../medium/envelope.js';
import { highest, lowest } from '../medium/envelopes/features.js';
import type { EnvelopeConfig } from '../medium/envelopes/parameters.js';
import type { Medium } from '../medium/medium.js';
import { heightFunction } from '../medium/strength.js';
import { mean } from '../numerics/mean.js';
import { addScaled } from '../numerics/vector.js';
import type { ScreenConfig } from '../sampling/parameters.js';

export interface EnvelopeBounds {
  /** The steepest gradient of TEC across the stripes, m-3. */
  readonly tecGradient: number;
  /** The largest |N0 · b| on the path, m-3. */
  readonly density: number;
  /** The largest factor on the striations, or 1 if that is more. */
  readonly weight: number;
}

const HEIGHT_SAMPLES = 16;

const largestOf = (values: readonly number[]): number =>
  values.reduce((max, value) => Math.max(max, Math.abs(value)), 0);

/** The largest |b| and w, and the steepest slope of b times the envelope's scale. */
function extremesOf(config: EnvelopeConfig): { change: number; slope: number; weight: number } {
  if (config.kind === 'grid') {
    const { change = [], weight = [] } = config;
    const steps = change.map((row, i) =>
      largestOf(
        row.map((value, j) => Math.hypot(value - (row[j - 1] ?? value), value - (change[i - 1]?.[j] ?? value))),
      ),
    );
    return {
      change: largestOf(change.map(largestOf)),
      slope: 3 * largestOf(steps),
      weight: largestOf(weight.map(largestOf)),
    };
  }
  const spreads =
    config.kind === 'bubbles'
      ? ('bubbles' in config ? config.bubbles : [config]).map(({ depth }) => depth)
      : ('patches' in config ? config.patches : [config]).map(({ enhancement }) => enhancement);
  const change = largestOf(spreads.flatMap((spread) => [lowest(spread), highest(spread)]));
  const weight = Math.max(config.interior, config.kind === 'patches' ? config.smoothEdge : 0);
  return { change, slope: (1.5 * change) / config.wall, weight };
}

export function envelopeBounds(medium: Medium, { center, direction, length }: ScreenConfig): EnvelopeBounds {
  const {
    structure,
    config: { background },
  } = medium;
  if (!structure.envelope) return { tecGradient: 0, density: 0, weight: 1 };
  const { change, slope, ...extremes } = extremesOf(structure.envelope.config);
  const weight = Math.max(1, extremes.weight, structure.envelope.config.floor);
  if (!background) return { tecGradient: 0, density: 0, weight };
  const [densityAt, heightAt] = [backgroundProfile(background), heightFunction(medium, background)];
  const densities = Array.from({ length: HEIGHT_SAMPLES + 1 }, (_, k) =>
    densityAt(heightAt(addScaled(center, direction, length * (k / HEIGHT_SAMPLES - 0.5)))),
  );
  // The scale is the same for every seed.
  const { scale } = envelopeOf(structure, 0)!;
  return { tecGradient: (mean(densities) * length * slope) / scale, density: largestOf(densities) * change, weight };
}
