// A scaling background's weight against height, tabulated in the kernel's memory, and how smooth it is.
import { backgroundProfile } from '../../medium/background.js';
import { rangeOf } from '../../numerics/piecewise-chebyshev.js';
import type { Kernel } from '../kernel.js';
import { COMPONENT, type RayBundle, type Scaling } from '../ray-bundle.js';

/** As a share of the largest weight on the bundle's rays. */
const TOLERANCE = 2e-4;
/** m */
const MIN_SPAN = 1000;

export class WeightTable {
  /** The largest spacings of heights from which a straight line, and a parabola, give the weights between, m. */
  readonly linearStep: number;
  readonly parabolicStep: number;
  private readonly values: Float32Array;
  private readonly lowest: number;
  readonly spacing: number;

  /** The table reaches half as far again each way, because coarse grids have rays beyond the bundle's own. */
  constructor(
    { wasm, f32 }: Kernel,
    public scaling: Scaling,
    readonly low: number,
    readonly high: number,
  ) {
    const entries = wasm.WEIGHT_ENTRIES.value;
    const densityAt = backgroundProfile(scaling.config);
    this.lowest = low - (high - low) / 2;
    this.spacing = (2 * (high - low)) / entries;
    const values = (this.values = f32.subarray(wasm.WEIGHTS.value / 4, wasm.WEIGHTS.value / 4 + entries + 1));
    for (let k = 0; k <= entries; k++) values[k] = scaling.weightPerDensity * densityAt(this.lowest + k * this.spacing);
    wasm.setWeightHeights(this.lowest, this.spacing);
    const allowed = TOLERANCE * this.largestOf(entries / 4, (3 * entries) / 4, 1);
    const largestStep = (errorAt: (k: number, step: number) => number): number => {
      let step = 1;
      for (let next = 2; next <= entries / 8; step = next, next = Math.ceil(1.3 * next)) {
        for (let k = entries / 4; k <= (3 * entries) / 4; k += next >> 1) {
          if (Math.abs(errorAt(k, next)) > allowed) return step * this.spacing;
        }
      }
      return step * this.spacing;
    };
    this.linearStep = largestStep((k, step) => (values[k - step] + values[k + step]) / 2 - values[k]);
    this.parabolicStep = largestStep(
      (k, step) => (values[k + 2 * step] - values[k - step] - 3 * (values[k + step] - values[k])) / 15,
    );
  }

  private entryAt(height: number): number {
    return Math.max(0, Math.min(this.values.length - 1, Math.round((height - this.lowest) / this.spacing)));
  }

  private largestOf(first: number, last: number, stride: number): number {
    let largest = this.values[last];
    for (let k = first; k < last; k += stride) largest = Math.max(largest, this.values[k]);
    return largest;
  }

  at(height: number): number {
    return this.values[this.entryAt(height)];
  }

  largestBetween(low: number, high: number): number {
    return this.largestOf(this.entryAt(low), this.entryAt(high), Math.ceil(this.parabolicStep / this.spacing));
  }
}

let loaded: WeightTable | undefined;

/** A worker is sent a new copy of the config with each product. */
const isSameScaling = (a: Scaling, b: Scaling): boolean =>
  a.weightPerDensity === b.weightPerDensity &&
  (a.config === b.config || JSON.stringify(a.config) === JSON.stringify(b.config));

/** The range is rounded outward, so that bundles over nearly the same heights share one table. */
export function weightTableFor(kernel: Kernel, { map, scaling }: RayBundle): WeightTable | undefined {
  if (!scaling) return undefined;
  const [least, most] = rangeOf(map, COMPONENT.height);
  const unit = 2 ** Math.ceil(Math.log2(Math.max(MIN_SPAN, most - least))) / 32;
  const [low, high] = [unit * Math.floor(least / unit), unit * (Math.floor(most / unit) + 1)];
  if (loaded?.low !== low || loaded.high !== high || !isSameScaling(loaded.scaling, scaling)) {
    loaded = new WeightTable(kernel, scaling, low, high);
  }
  loaded.scaling = scaling;
  return loaded;
}
