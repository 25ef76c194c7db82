// How often a link needs a snapshot, and on what grid. It follows from the link's own geometry and strength alone.
import { fresnelScale } from '../base/constants.js';
import { axesNormalTo } from '../geometry/projection.js';
import type { Ray } from '../links/ray.js';
import { smallestScale } from '../medium/population.js';
import { addScaled, scaled, type Vector3 } from '../numerics/vector.js';
import {
  bandwidth,
  blendingInterval,
  omittedAxisError,
  phaseTerms,
  type PhaseTerms,
  squaredRates,
  type Term,
  termsOf,
  weakS4,
  weightedSum,
} from './error-model.js';
import { chooseLevels, type LevelChoice } from './level-choice.js';
import type { OpenLink } from './link-job.js';
import {
  bestShift,
  displacements,
  gradientTensor,
  NODE_SHARES,
  nodeDirections,
  type NodeDirection,
  nodePositions,
} from './path-nodes.js';
import { type AxisDesign, axisDesign, fitGrid, type GridDesign } from './snapshot-grid.js';
import { screenSteps, thinScreen } from './thin-screens.js';

export interface SnapshotDesign extends GridDesign {
  /** The screen's first axis, along which its phase changes fastest: across the stripes. */
  readonly axis: Vector3;
  /** How much each of the nodes' directions adds to the phase's gradient. */
  readonly weights: readonly number[];
  /** The longest time from one snapshot to the next, s. */
  readonly interval: number;
  readonly levels: LevelChoice;
  /** False where the scatter is so weak that the phase stays well within half a cycle of the screen's own. */
  readonly canSlip: boolean;
}

/** Between these S4 the errors allowed fall in proportion, so that weak scintillation is as faithful as strong. */
const S4_RANGE = { full: 0.5, min: 0.01 };
/** The weak-scatter S4, and the mean refractive phase in radians, under which no cycle can slip. */
const NO_SLIP = { s4: 0.2, refraction: 0.075 };

function weightsOf(terms: readonly Term[]): number[] {
  const weights = new Array<number>(2 * NODE_SHARES.length).fill(0);
  for (const { node, variance, across, along } of terms) {
    weights[2 * node] += variance * across ** 2;
    weights[2 * node + 1] += variance * along ** 2;
  }
  return weights;
}

/** Turns a pair of axes normal to the ray onto the principal axes of the phase's gradient. */
function principalAxes(link: OpenLink, ray: Ray, weights: readonly number[]): [Vector3, NodeDirection[]] {
  const { medium, layers } = link;
  const axes = axesNormalTo(ray.direction, medium.field.rotation);
  const directions = nodeDirections(medium, ray, screenSteps(link, ray, axes), layers);
  const [xx, xy, yy] = gradientTensor(directions, weights);
  const angle = Math.atan2(2 * xy, xx - yy) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return [
    addScaled(scaled(axes[0], cos), axes[1], sin),
    directions.map(({ gradient: [x, y], ...rest }) => ({ ...rest, gradient: [cos * x + sin * y, cos * y - sin * x] })),
  ];
}

interface Carrier extends PhaseTerms {
  readonly s4: number;
  /** The factor on the errors that are allowed. */
  readonly strictness: number;
}

/** `squares` are the terms' squared wavenumbers on each axis of the screen. */
function gridFor(
  link: OpenLink,
  carriers: readonly Carrier[],
  squares: readonly number[][],
  scale: number,
): GridDesign {
  const { line, plane, omittedAxis } = link.accuracy;
  const needsRows = carriers.some((each) => omittedAxisError(each, squares[1]) > omittedAxis * each.strictness);
  const errors = carriers.map(({ strictness }) => (needsRows ? plane : line).sampling * strictness);
  const axisFor = (own: readonly number[]): AxisDesign => {
    const widest = carriers.map(({ variances }, k) => bandwidth(variances, own, errors[k]));
    const [{ variances, areas }] = carriers;
    const reach = bandwidth(
      variances,
      own.map((square, k) => square * areas[k] ** 2),
      errors[0],
    );
    const coarsest = Math.max(scale, smallestScale(link.medium.structure) / 4);
    return axisDesign({ wavenumber: Math.max(...widest), reach, scale, coarsest, error: Math.min(...errors) });
  };
  return fitGrid(squares.slice(0, needsRows ? 2 : 1).map(axisFor));
}

/** A line is lengthened by at most this many samples for each interval, unless its guard band is wider. */
const MAX_TRAVEL_SAMPLES = 1024;

/** The design for the snapshots within `halfSpan` seconds of a time. */
export function designSnapshots(link: OpenLink, time: number, halfSpan: number): SnapshotDesign {
  const { medium, rayAt, layers, frequencies } = link;
  const ray = rayAt(time);
  const terms = termsOf(medium, ray, time, layers);
  const weights = weightsOf(terms);
  const [axis, directions] = principalAxes(link, ray, weights);
  const squares = [0, 1].map((k) =>
    squaredRates(
      terms,
      directions.map(({ gradient }) => gradient[k]),
    ),
  );
  const whole = squares[0].map((square, k) => square + squares[1][k]);
  // The lowest frequency is scattered most, and the highest has the finest Fresnel scale.
  const extremes = [...new Set([Math.min(...frequencies), Math.max(...frequencies)])];
  const carriers = extremes.map((frequency): Carrier => {
    const own = phaseTerms(terms, frequency);
    const s4 = weakS4(own, whole);
    return { ...own, s4, strictness: Math.min(1, Math.max(s4, S4_RANGE.min) / S4_RANGE.full) };
  });
  const scale = fresnelScale(thinScreen(ray, 0, layers).distance, extremes[0]);
  const grid = gridFor(link, carriers, squares, scale);

  const step = halfSpan / 4;
  const [before, after] = [time - step, time + step].map((at) => nodePositions(medium, rayAt(at), at));
  const speeds = displacements(directions, before, after).map((moved) => moved / (2 * step));
  const velocity = bestShift(directions, weights, speeds, grid.axes.length === 1);
  const drifts = squaredRates(
    terms,
    directions.map(({ gradient: [x, y] }, k) => speeds[k] - x * velocity[0] - y * velocity[1]),
  );
  const shares = whole.map((square) => Math.min(1, square * grid.axes[0].guard ** 2));
  const errors = grid.axes.length === 1 && !grid.shortfall ? link.accuracy.line : link.accuracy.plane;
  const blending = carriers.map((each) =>
    blendingInterval(each.variances, drifts, shares, errors.blending * each.strictness),
  );
  const travel = grid.axes.map(
    ({ guard, spacing }, k) =>
      Math.max(guard, grid.axes.length === 1 ? MAX_TRAVEL_SAMPLES * spacing : 0) / Math.abs(velocity[k]),
  );
  const [{ s4, variances, areas, strictness }] = carriers;
  const refraction = weightedSum(variances, (k) => (whole[k] * areas[k]) / 2);
  return {
    ...grid,
    axis,
    weights,
    levels: chooseLevels(link, ray, grid, {
      terms,
      variances,
      squares: squares[0],
      error: errors.sampling * strictness,
    }),
    interval: Math.min(...blending, ...travel),
    canSlip: medium.hasEnvelope || s4 > NO_SLIP.s4 || refraction > NO_SLIP.refraction,
  };
}
