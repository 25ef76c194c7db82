// What one receiver records. The structure is frozen, so a single propagation along the ray's track gives every time.
import type { PropagationConfig, ScreenConfig, Times } from '../config/types.js';
import type { Model } from '../create-model.js';
import { addScaled, cross, dot, norm, normalized, type Vector3 } from '../geometry/vector.js';
import { InputError } from '../input-error.js';
import type { ComputeOptions } from '../products/quantity.js';
import { type Beam, layOutBeam } from './beam.js';
import { spectrumAxis } from './indices.js';
import { propagator } from './propagator.js';
import { dualsOf, normalPart, scanSpeed, scanVelocity, throughPattern } from './ray-frame.js';
import type { Reading } from './split-step.js';

export interface Receiver {
  readonly times: Times;
  /** One frequency's series after another. */
  record(frequencies: readonly number[], seed: number, options: ComputeOptions): Promise<Reading>;
}

/** Samples on each side that go into an interpolated value. */
const TAPS = 8;

/** sinc under a Blackman window. */
function tapWeight(offset: number): number {
  const angle = Math.PI * offset;
  const window = 0.42 + 0.5 * Math.cos(angle / TAPS) + 0.08 * Math.cos((2 * angle) / TAPS);
  return Math.abs(offset) < 1e-9 ? 1 : (window * Math.sin(angle)) / angle;
}

/** The field between samples, turned back by the local slope of the phase so that what is interpolated is slow. */
function interpolate({ intensity, phase }: Reading, position: number): [number, number] {
  const below = Math.floor(position);
  if (position - below < 1e-6) return [intensity[below], phase[below]];
  const slope = (phase[below + TAPS] - phase[below + 1 - TAPS]) / (2 * TAPS - 1);
  const guess = phase[below] + (position - below) * (phase[below + 1] - phase[below]);
  let [re, im, total] = [0, 0, 0];
  for (let k = below + 1 - TAPS; k <= below + TAPS; k++) {
    const [weight, angle] = [tapWeight(k - position), phase[k] - guess - slope * (k - position)];
    re += weight * Math.sqrt(intensity[k]) * Math.cos(angle);
    im += weight * Math.sqrt(intensity[k]) * Math.sin(angle);
    total += weight;
  }
  return [(re * re + im * im) / total ** 2, guess + Math.atan2(im, re)];
}

/** By default, as long as the pattern takes to move by the grid's length, a sample at a time. */
function timesOf(model: Model, beam: Beam, product: PropagationConfig): Times | undefined {
  const { screen, frame } = beam;
  const speed = scanSpeed(model, screen, frame);
  if (product.receiverTimes && speed === 0) {
    throw new InputError(
      'it has receiverTimes, but the ray does not move across the striations. Add a drift, or a link that moves.',
    );
  }
  if (speed === 0) return undefined;
  const axis = spectrumAxis(beam);
  const step = throughPattern(frame, frame.steps[axis]) || norm(frame.steps[axis]);
  return product.receiverTimes ?? screen.times ?? { start: 0, step: step / speed, count: screen.shape[axis] };
}

/** In the screen's plane, what is seen along the ray as a unit step across the track. */
function sideways({ axes, direction }: ScreenConfig, velocity: Vector3): Vector3 {
  const [seen, normal] = [normalized(cross(direction, velocity)), cross(axes[0], axes[1])];
  return addScaled(seen, direction, -dot(seen, normal) / dot(direction, normal));
}

/** Undefined where nothing moves. */
export function planReceiver(model: Model, beam: Beam, product: PropagationConfig): Receiver | undefined {
  const times = timesOf(model, beam, product);
  if (!times) return undefined;
  const { screen, frame } = beam;
  const isLine = screen.shape.length === 1;
  const velocity = scanVelocity(model, screen);
  // The track is sampled as finely as the screen is, whatever the step in time.
  const finest = 1 / Math.max(...dualsOf(frame.steps).map(norm));
  const interval = finest / (isLine ? scanSpeed(model, screen, frame) : norm(normalPart(velocity, screen.direction)));
  const length = Math.ceil(((times.count - 1) * times.step) / interval) + 2 * TAPS + 2;
  const side = isLine ? [] : [sideways(screen, velocity)];
  const track: ScreenConfig = {
    ...screen,
    times: undefined,
    center: addScaled(screen.center, velocity, times.start + (Math.floor(length / 2) - TAPS) * interval),
    axes: [...side.map(normalized), normalized(velocity)],
    shape: isLine ? [length] : [1, length],
    spacing: [...side.map((vector) => finest * norm(vector)), interval * norm(velocity)],
  };
  // Every layer drifts at one speed, so the track's layers do not spread as a spherical wave's grid does.
  const propagate = propagator(model, layOutBeam(model, track, product), { distance: product.distance });
  return {
    times,
    async record(frequencies, seed, options) {
      const along = await propagate(frequencies, { seed, time: 0 }, { ...options, onProgress: undefined });
      const [intensity, phase] = [0, 1].map(() => new Float32Array(frequencies.length * times.count));
      for (let at = 0; at < intensity.length; at++) {
        const first = Math.floor(at / times.count) * length + TAPS;
        [intensity[at], phase[at]] = interpolate(along, first + ((at % times.count) * times.step) / interval + 1e-7);
      }
      return { intensity, phase };
    },
  };
}
