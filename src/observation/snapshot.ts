// A snapshot: the field near the receiver at one instant, and where in it the receiver is found at nearby times.
import { fresnelScale, phasePerTec } from '../base/constants.js';
import type { Ray } from '../links/ray.js';
import { addScaled, cross, dot, normalized, type Vector3 } from '../numerics/vector.js';
import type { FftWorkspace } from '../propagation/fft-workspace.js';
import { transformLength } from '../propagation/wave-code.js';
import { sampleScreens, type ScreenAxis } from './sample-screens.js';
import { TAPS } from './interpolate-field.js';
import type { OpenLink } from './link-job.js';
import { bestShift, displacements, nodeDirections, nodePositions, type Pair } from './path-nodes.js';
import type { Interval } from './schedule.js';
import { propagateScreens } from './small-wave.js';
import { type AxisDesign, MAX_SAMPLES, rescaled, sampleCount, type Shortfall } from './snapshot-grid.js';
import { screenSteps, thinScreen } from './thin-screens.js';

/** The receiver's offset in a snapshot at the start, the middle and the end of an interval, m. */
export type Carry = readonly [Pair, Pair, Pair];

export interface Snapshot {
  readonly columns: ScreenAxis;
  readonly rows: ScreenAxis;
  /** On the samples that are kept, as [frequency][row][column][real, imaginary]. */
  readonly fields: Float32Array;
  /** Over the interval that ends at the snapshot, and over the one that starts there. */
  readonly before: Carry;
  readonly after: Carry;
  /** The whole path's TEC on the rows that are kept, as [row][column], m-2. */
  readonly tec: Float64Array;
  /** The number of rays that were integrated, for all the layers. */
  readonly rays: number;
  readonly shortfall?: Shortfall;
}

/** The parabola through a carry's three offsets, on one axis, at a share of the interval. */
export const carriedOffset = (carry: Carry, axis: number, share: number): number =>
  carry[0][axis] * (1 - share) * (1 - 2 * share) +
  carry[1][axis] * 4 * share * (1 - share) +
  carry[2][axis] * share * (2 * share - 1);

const SHARES = [0, 0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 0.875, 1];

/** An axis that holds every offset of the carries, and its guard band on both sides. */
function screenAxis(direction: Vector3, design: AxisDesign | undefined, offsets: readonly number[]): ScreenAxis {
  if (!design) return { direction, length: 1, spacing: 1, taper: 0, origin: 0, first: 0, kept: 1 };
  const { spacing, guard, taper } = design;
  const [low, high] = [Math.floor(Math.min(...offsets) / spacing), Math.ceil(Math.max(...offsets) / spacing)];
  const length = transformLength(high - low + 2 * Math.ceil(guard / spacing));
  const origin = ((length - high + low) >> 1) - low;
  const margin = TAPS / 2 + 1;
  const [first, kept] = [origin + low - margin, high - low + 2 * margin + 1];
  return { direction, length, spacing, taper: taper / spacing, origin, first, kept };
}

/** The largest change of the whole path's TEC from one sample to the next, on the line through the origin. */
function steepestStep(tec: Float64Array, [columns, rows]: readonly ScreenAxis[], axis: number): number {
  const size = rows.length * columns.length;
  const [start, stride, count] = axis
    ? [columns.origin, columns.length, rows.length]
    : [rows.origin * columns.length, 1, columns.length];
  let steepest = 0;
  for (let k = 1; k < count; k++) {
    let step = 0;
    for (let at = start + k * stride; at < tec.length; at += size) step += tec[at] - tec[at - stride];
    steepest = Math.max(steepest, Math.abs(step));
  }
  return steepest;
}

/** In radians from one sample to the next. Interpolation needs it well under π. */
const MAX_STEP = 2.2;

/** How many times too steep a screen has turned out for each axis of its grid, as on the wall of a bubble. */
function excessOf(
  link: OpenLink,
  ray: Ray,
  designs: readonly AxisDesign[],
  axes: ScreenAxis[],
  tec: Float64Array,
): number[] {
  const lowest = Math.min(...link.frequencies);
  const area = fresnelScale(thinScreen(ray, 0, 1).distance, lowest) ** 2;
  return designs.map(({ spacing, guard, taper }, axis) => {
    const step = -phasePerTec(lowest) * steepestStep(tec, axes, axis);
    return Math.max(step / MAX_STEP, (area * step) / spacing / (guard - taper / 2));
  });
}

function sumOfLayers(tec: Float64Array, [columns, rows]: readonly ScreenAxis[]): Float64Array {
  const [start, size] = [rows.first * columns.length, rows.length * columns.length];
  const sum = tec.slice(start, start + rows.kept * columns.length);
  for (let at = start + size; at < tec.length; at += size) for (let k = 0; k < sum.length; k++) sum[k] += tec[at + k];
  return sum;
}

/** The whole path's TEC at an offset in metres, between the four nearest samples. */
export function screenTec({ tec, columns, rows }: Snapshot, x: number, y: number): number {
  const place = (position: number, count: number): [number, number] => {
    const below = Math.max(0, Math.min(count - 2, Math.floor(position)));
    return [below, position - below];
  };
  const [column, right] = place(columns.origin + x / columns.spacing, columns.length);
  const [row, down] = place(rows.origin - rows.first + y / rows.spacing, rows.kept);
  const inRow = (at: number): number => tec[at] + right * (tec[at + 1] - tec[at]);
  const upper = inRow(row * columns.length + column);
  return rows.kept === 1 ? upper : upper + down * (inRow((row + 1) * columns.length + column) - upper);
}

let scratch = new Float64Array();

/** The snapshot between two intervals. It depends on nothing else but the link and the seed. */
export function takeSnapshot(
  link: OpenLink,
  workspace: FftWorkspace,
  seed: number,
  before: Interval,
  after: Interval,
): Snapshot {
  const { medium, rayAt, layers, frequencies } = link;
  const { start: time, design } = after;
  const ray = rayAt(time);
  const across = normalized(addScaled(design.axis, ray.direction, -dot(design.axis, ray.direction)));
  const basis = screenSteps(link, ray, [across, cross(ray.direction, across)], design.axes.length === 1);
  const directions = nodeDirections(medium, ray, basis, layers);
  const here = nodePositions(medium, ray, time);
  const offsetAt = (at: number): Pair => {
    if (at === time) return [0, 0];
    const moved = displacements(directions, here, nodePositions(medium, rayAt(at), at));
    return bestShift(directions, design.weights, moved, design.axes.length === 1);
  };
  const carries = [before, after].map(({ start, end }): Carry => [
    offsetAt(start),
    offsetAt((start + end) / 2),
    offsetAt(end),
  ]);
  const offsets = [0, 1].map((axis) =>
    carries.flatMap((carry) => SHARES.map((share) => carriedOffset(carry, axis, share))),
  );

  let [designs, shortfall, rays] = [design.axes, design.shortfall, 0];
  for (;;) {
    const axes = basis.map((direction, k) => screenAxis(direction, designs[k], offsets[k]));
    const [columns, rows] = axes;
    const size = rows.length * columns.length;
    if (scratch.length < layers * size) scratch = new Float64Array(layers * size);
    const tec = scratch.subarray(0, layers * size);
    sampleScreens(link, { ray, time, seed, levels: design.levels }, axes, tec);
    rays += tec.length;
    const excess = excessOf(link, ray, designs, axes, tec);
    if (shortfall !== 'aliased' && Math.max(...excess) > 1) {
      const finer = designs.flatMap((each, k) => rescaled([each], excess[k] > 1 ? 1.25 * excess[k] : 1));
      if (sampleCount(finer) <= MAX_SAMPLES.max) {
        designs = finer;
        continue;
      }
      shortfall = 'aliased';
    }
    const left = Array.from({ length: layers }, (_, layer) => thinScreen(ray, layer, layers).distance);
    const distances = left.map((distance, layer) => distance - (left[layer + 1] ?? 0));
    const fields = propagateScreens(workspace, { columns, rows, tec, distances }, frequencies);
    return {
      columns,
      rows,
      fields,
      before: carries[0],
      after: carries[1],
      tec: sumOfLayers(tec, axes),
      rays,
      shortfall,
    };
  }
}
