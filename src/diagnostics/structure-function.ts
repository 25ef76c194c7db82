import { quote } from '../base/format.js';
import { InputError } from '../base/input-error.js';
import { checkPositive, type RowOptions, rowsOf, type Samples } from './rows.js';

export interface StructureFunctionOptions extends RowOptions {
  /** In samples. Default: four to an octave, from one sample to half a row. */
  readonly lags?: readonly number[];
  /** The power of the absolute difference. Default: 2. */
  readonly order?: number;
}

export interface StructureFunction {
  /** m */
  readonly separations: Float64Array;
  readonly values: Float64Array;
  /** The number of pairs that were averaged into each value. */
  readonly counts: Float64Array;
}

function logarithmicLags(longest: number): number[] {
  const steps = Math.floor(4 * Math.log2(longest)) + 1;
  return [...new Set(Array.from({ length: steps }, (_, k) => Math.round(2 ** (k / 4))))];
}

/**
 * D(r) = ⟨|f(x + r) − f(x)|^order⟩ along one axis, at separations r in m. Its unit is that of the samples, to the power
 * `order`. Pairs that hold NaN are skipped.
 *
 * @example
 * const { separations, values } = structureFunction(screen.phase, { lags: [1, 10, 100] }); // m and rad²
 */
export function structureFunction(samples: Samples, options: StructureFunctionOptions = {}): StructureFunction {
  const rows = rowsOf(samples, options);
  const { lags = logarithmicLags(rows.length >> 1) } = options;
  const order = checkPositive('order', options.order ?? 2);
  const bad = lags.findIndex((lag) => !(Number.isInteger(lag) && lag >= 1 && lag < rows.length));
  if (bad >= 0)
    throw new InputError(`lags: ${quote(lags[bad])} was given. Give whole numbers from 1 to ${rows.length - 1}.`);
  const [sums, counts] = [new Float64Array(lags.length), new Float64Array(lags.length)];
  const row = new Float64Array(rows.length);
  for (let index = 0; index < rows.count; index++) {
    rows.copy(index, row);
    for (const [k, lag] of lags.entries()) {
      let [sum, count] = [0, 0];
      for (let i = lag; i < row.length; i++) {
        const difference = row[i] - row[i - lag];
        if (Number.isNaN(difference)) continue;
        sum += order === 2 ? difference * difference : Math.abs(difference) ** order;
        count++;
      }
      sums[k] += sum;
      counts[k] += count;
    }
  }
  return {
    separations: Float64Array.from(lags, (lag) => lag * rows.spacing),
    values: sums.map((sum, k) => sum / counts[k]),
    counts,
  };
}
