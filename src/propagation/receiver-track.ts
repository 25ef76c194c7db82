// The screen along which a receiver's ray moves through the frozen structure.
import { InputError } from '../base/input-error.js';
import { throughPattern } from '../links/effective-velocity.js';
import type { Link } from '../links/link.js';
import type { Medium } from '../medium/medium.js';
import { addScaled, cross, dot, norm, normalized, type Vector3 } from '../numerics/vector.js';
import type { ScreenConfig, Times } from '../sampling/parameters.js';
import { spectrumAxis } from './indices.js';
import type { PropagationGrid } from './propagation-grid.js';
import { dualsOf, FAIR_CROSSING, normalPart, scanSpeed, scanVelocity } from './ray-frame.js';

export interface Track {
  /** A line, or a plane one sample wide. Its last axis runs with time. */
  readonly screen: ScreenConfig;
  readonly times: Times;
  /** Seconds from one sample of the track to the next. */
  readonly interval: number;
}

/** A product's `times` serve the receiver too, unless they would take a longer track than this. */
const MAX_UNASKED = { samples: 2 ** 17, metres: 500e3 };

/** What is seen along the ray as a unit step across the track; in the screen's plane, if it has one. */
function sideways({ axes, direction }: ScreenConfig, velocity: Vector3): Vector3 {
  const seen = normalized(cross(direction, velocity));
  const normal = axes.length === 2 ? cross(axes[0], axes[1]) : direction;
  return addScaled(seen, direction, -dot(seen, normal) / dot(direction, normal));
}

/** The distance to which the grid resolves the pattern. */
function resolutionOf(propagation: PropagationGrid): number {
  const { frame } = propagation;
  const axis = spectrumAxis(propagation);
  const crosses = frame.isStriped && frame.crossings[axis] >= FAIR_CROSSING;
  return crosses ? throughPattern(frame, frame.steps[axis]) : 1 / Math.max(...dualsOf(frame.steps).map(norm));
}

/** The first time falls on sample `margin`, and as many follow the last. Undefined where nothing moves. */
export function layOutTrack(
  medium: Medium,
  propagation: PropagationGrid,
  asked: Times | undefined,
  margin: number,
  link?: Link,
): Track | undefined {
  const { screen, frame } = propagation;
  const speed = scanSpeed(medium, screen, frame, link);
  if (speed === 0 && !asked) return undefined;
  if (speed === 0) {
    throw new InputError(
      'it has receiverTimes, but the ray does not move across the striations. Add a drift, or a link that moves.',
    );
  }
  const velocity = scanVelocity(medium, screen, link);
  const leastSpeed = FAIR_CROSSING * norm(normalPart(velocity, screen.direction));
  const resolution = resolutionOf(propagation);
  const interval = resolution / Math.max(speed, leastSpeed);
  const samplesFor = ({ step, count }: Times): number => Math.ceil(((count - 1) * step) / interval) + 2 * margin + 2;
  const most = Math.min(MAX_UNASKED.samples, MAX_UNASKED.metres / (interval * norm(velocity)));
  const shared =
    screen.times && samplesFor(screen.times) <= most && Math.abs(screen.times.start) / interval <= most
      ? screen.times
      : undefined;
  const times = asked ?? shared ?? { start: 0, step: interval, count: screen.shape[spectrumAxis(propagation)] };
  const length = samplesFor(times);
  // A track that runs nearly along the stripes needs a second axis to see the wave diffract across them.
  const side = screen.shape.length === 1 && speed >= leastSpeed ? [] : [sideways(screen, velocity)];
  return {
    times,
    interval,
    screen: {
      ...screen,
      times: undefined,
      center: addScaled(screen.center, velocity, times.start + (Math.floor(length / 2) - margin) * interval),
      axes: [...side, velocity].map(normalized),
      shape: [...side.map(() => 1), length],
      spacing: [...side.map((vector) => resolution * norm(vector)), interval * norm(velocity)],
    },
  };
}
