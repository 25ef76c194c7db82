// The series of a `propagation` product: what a receiver at the centre of its grid records. It is a link whose ray
// keeps its direction, and is made from snapshots as any link is.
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
import { type LinkJob, timeOf } from './link-job.js';
import { packMedium } from './mapped-medium.js';
import { divide, joinPieces, recordField, shortfallWarnings } from './record-field.js';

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
/** The series should match the grid closely, and a line is cheap enough to follow the deepest fades. */
const TOLERANCE = { tolerance: 0.01, lineTolerance: 1e-4 };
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
  const most = Math.min(MAX_UNASKED.samples, MAX_UNASKED.metres / (interval * norm(velocity)));
  const isShort = screen.times && passed(screen.times) <= most && Math.abs(screen.times.start) / interval <= most;
  return (
    asked ?? (isShort ? screen.times : { start: 0, step: interval, count: screen.shape[spectrumAxis(propagation)] })
  );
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
        ...TOLERANCE,
      };
      const pieces = await recordField({ job, seed, spans, keepsSamples: true }, { ...options, onProgress: undefined });
      const [intensity, phase] = [0, 1].map(() => new Float32Array(frequencies.length * times.count));
      joinPieces(
        job,
        pieces,
        frequencies.map(() => 0),
        { first: 0, intensity, phase },
      );
      return { intensity, phase, warnings: shortfallWarnings("the receiver's series", pieces) };
    },
  };
}
