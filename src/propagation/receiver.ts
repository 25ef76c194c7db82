// What one receiver records. The structure is frozen, so a single propagation along the ray's track gives every time.
import type { Link } from '../links/link.js';
import type { Medium } from '../medium/medium.js';
import type { ComputeOptions } from '../parallel/pool.js';
import type { Times } from '../sampling/parameters.js';
import type { PropagationConfig } from './parameters.js';
import { layOutPropagation, type PropagationGrid } from './propagation-grid.js';
import { propagator } from './propagator.js';
import { layOutTrack } from './receiver-track.js';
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

/** Undefined where nothing moves. */
export function planReceiver(
  medium: Medium,
  propagation: PropagationGrid,
  product: PropagationConfig,
  link?: Link,
): Receiver | undefined {
  const track = layOutTrack(medium, propagation, product.receiverTimes, TAPS, link);
  if (!track) return undefined;
  const { screen, times, interval } = track;
  const length = screen.shape.at(-1)!;
  // Every layer drifts at one speed, so the track's layers do not spread as a spherical wave's grid does.
  const trackPropagation = layOutPropagation(
    medium,
    screen,
    product,
    'Make receiverTimes span less time, or the spacing coarser.',
  );
  const propagate = propagator(medium, trackPropagation, { distance: product.distance });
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
