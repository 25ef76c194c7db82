// The series of a `propagation` product: what a receiver at the centre of its grid records. It is a link whose ray
// keeps its direction, and is made from snapshots as any link is.
import { phasePerTec } from '../base/constants.js';
import { formatCount, formatLength } from '../base/format.js';
import { InputError } from '../base/input-error.js';
import { throughPattern } from '../links/effective-velocity.js';
import type { Link } from '../links/link.js';
import type { Medium } from '../medium/medium.js';
import { smallestScale } from '../medium/population.js';
import { norm, type Vector3 } from '../numerics/vector.js';
import type { ComputeOptions } from '../parallel/pool.js';
import { spectrumAxis } from '../propagation/indices.js';
import type { PropagationConfig } from '../propagation/parameters.js';
import type { PropagationGrid } from '../propagation/propagation-grid.js';
import { dualsOf, FAIR_CROSSING, normalPart, scanSpeed, scanVelocity } from '../propagation/ray-frame.js';
import type { Reading } from '../propagation/split-step.js';
import type { Times } from '../sampling/parameters.js';
import { type Accuracy, accuracyFor } from './accuracy.js';
import { type LinkJob, timeOf } from './link-job.js';
import { packMedium } from './mapped-medium.js';
import { divide, joinPieces, recordField, shortfallWarnings } from './record-field.js';
import { recordTec } from './record-tec.js';
import { nearestAngle } from './unwrap.js';

export interface Receiver {
  readonly times: Times;
  /** The series of one frequency after another. */
  record(
    frequencies: readonly number[],
    seed: number,
    options: ComputeOptions,
  ): Promise<Reading & { readonly warnings: readonly string[] }>;
}

/** A product's `times` serve the receiver too, unless its ray would then pass more grid samples or metres than this. */
const MAX_UNASKED = { samples: 2 ** 17 - 18, metres: 500e3 };
/** The most samples of the grid that the ray may pass. */
const MAX_PASSED = 2 ** 25;
/** A line is so cheap that it can follow even the deepest fades, and so slip no false cycle. */
const LINE = { sampling: 1e-4, blending: 1e-3 };
/**
 * The series should match the centre of the grid. Behind a 2-D screen it does so closely. Behind a 1-D screen it too is
 * made on a line, unless that would be wrong by more than an observation allows.
 */
const ACCURACY: Record<number, Accuracy> = {
  1: { ...accuracyFor(0.02), line: LINE, plane: accuracyFor(0.01).plane },
  2: { ...accuracyFor(0.001), line: LINE },
};
/** In a block the ray passes about this many of the smallest striations, and at least this many metres. */
const BLOCK = { striations: 128, metres: 6400 };
const BLOCKS_PER_TASK = 8;

/** The distance to which the grid resolves the pattern, m. */
function resolutionOf(propagation: PropagationGrid): number {
  const { frame } = propagation;
  const axis = spectrumAxis(propagation);
  const crosses = frame.isStriped && frame.crossings[axis] >= FAIR_CROSSING;
  return crosses ? throughPattern(frame, frame.steps[axis]) : 1 / Math.max(...dualsOf(frame.steps).map(norm));
}

/** `speed` is the effective velocity, and `velocity` the ray's whole velocity through the structure. */
function timesOf(propagation: PropagationGrid, asked: Times | undefined, speed: number, velocity: Vector3): Times {
  const { screen } = propagation;
  const interval =
    resolutionOf(propagation) / Math.max(speed, FAIR_CROSSING * norm(normalPart(velocity, screen.direction)));
  const passed = ({ step, count }: Times): number => ((count - 1) * step) / interval;
  if (asked && passed(asked) > MAX_PASSED) {
    throw new InputError(
      `over its receiverTimes the ray moves ${formatLength(passed(asked) * interval * norm(velocity))}, past ` +
        `${formatCount(passed(asked))} samples of the grid; the limit is ${formatCount(MAX_PASSED)}. ` +
        'Make receiverTimes span less time, or the spacing coarser.',
    );
  }
  const max = Math.min(MAX_UNASKED.samples, MAX_UNASKED.metres / (interval * norm(velocity)));
  const isShort = screen.times && passed(screen.times) <= max && Math.abs(screen.times.start) / interval <= max;
  return (
    asked ?? (isShort ? screen.times : { start: 0, step: interval, count: screen.shape[spectrumAxis(propagation)] })
  );
}

const LEVELLING_SAMPLES = 256;

/** Adds the whole cycles that bring each series nearest, on average, to the screen's own phase. The grid does likewise. */
async function levelPhase(job: LinkJob, seed: number, phase: Float32Array, options: ComputeOptions): Promise<void> {
  const length = phase.length / job.frequencies.length;
  const stride = Math.ceil(length / LEVELLING_SAMPLES);
  const clock = { start: job.clock.start, step: stride * job.clock.step };
  const { tec } = await recordTec({ ...job, clock }, seed, [0, Math.ceil(length / stride)], options);
  job.frequencies.forEach((frequency, k) => {
    const own = phase.subarray(k * length, (k + 1) * length);
    const excess = tec.reduce((sum, value, at) => sum + own[at * stride] - phasePerTec(frequency) * value, 0);
    const offset = nearestAngle(0, excess / tec.length);
    for (let at = 0; offset !== 0 && at < length; at++) own[at] -= offset;
  });
}

/** Undefined where nothing moves. */
export function planReceiver(
  medium: Medium,
  propagation: PropagationGrid,
  { receiverTimes, distance, sourceDistance = Infinity }: PropagationConfig,
  link?: Link,
): Receiver | undefined {
  const { screen, frame } = propagation;
  const speed = scanSpeed(medium, screen, frame, link);
  if (speed === 0 && !receiverTimes) return undefined;
  if (speed === 0) {
    throw new InputError(
      'it has receiverTimes, but the ray does not move across the striations. Add a drift, or a link that moves.',
    );
  }
  const relative = scanVelocity(medium, screen, link);
  const times = timesOf(propagation, receiverTimes, speed, relative);
  const { center, direction, length, layers } = screen;
  // Only the link's own motion moves the ray through the field. The drift moves the structure.
  const velocity = scanVelocity({ ...medium, config: { ...medium.config, drift: undefined } }, screen, link);
  const blockLength = Math.max(BLOCK.metres, BLOCK.striations * smallestScale(medium.structure));
  const block = 2 ** Math.ceil(Math.log2(blockLength / norm(relative)));
  const motion = { kind: 'steady', ray: { center, direction, length, distance, sourceDistance }, velocity } as const;
  const span = { from: times.start, to: timeOf(times, times.count - 1) + Math.min(times.step / 2, block / 1024) };
  const spans = divide(span, Math.ceil((span.to - span.from) / (BLOCKS_PER_TASK * block)));
  return {
    times,
    async record(frequencies, seed, options) {
      const job: LinkJob = {
        medium: packMedium(medium),
        motion,
        clock: times,
        frequencies,
        layers,
        block,
        accuracy: ACCURACY[screen.shape.length],
        gridAxes: screen.axes,
      };
      const quiet = { ...options, onProgress: undefined };
      const pieces = await recordField({ job, seed, spans, keepsSamples: true }, quiet);
      const [intensity, phase] = [0, 1].map(() => new Float32Array(frequencies.length * times.count));
      joinPieces(
        job,
        pieces,
        frequencies.map(() => 0),
        { first: 0, intensity, phase },
      );
      await levelPhase(job, seed, phase, quiet);
      return { intensity, phase, warnings: shortfallWarnings("the receiver's series", pieces) };
    },
  };
}
