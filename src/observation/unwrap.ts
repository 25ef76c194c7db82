// Following the phase through an interval. The steps depend on the field alone, and grow shorter in a fade, so the
// unwrapped phase is the same at every sampling rate.
import { phasePerTec } from '../base/constants.js';
import type { Blend } from './blend.js';
import { screenTec, type Snapshot } from './snapshot.js';

export const CYCLE = 2 * Math.PI;

/** The angle that differs from `angle` by whole cycles, and is nearest to `guess`. */
export const nearestAngle = (angle: number, guess: number): number =>
  angle + CYCLE * Math.round((guess - angle) / CYCLE);

/** The phase of a blend's `values`, less the cycles that slipped before its interval, at rising shares of it. */
export interface PhaseTrack {
  readonly shares: readonly number[];
  /** [share][frequency], rad */
  readonly phases: readonly number[];
  /** The whole cycles that the phase gains on the screen's own phase, at each frequency. */
  readonly slips: readonly number[];
}

const STEPS_PER_SAMPLE = 1.5;
const MIN_STEPS = 4;
/** A step is halved if the phase changes by more than this many radians, but not more than so many times. */
const MAX_CHANGE = 1;
const MAX_HALVINGS = 16;

const screenPhase = (snapshot: Snapshot, frequency: number): number =>
  phasePerTec(frequency) * screenTec(snapshot, 0, 0);

export function trackPhase(blend: Blend, frequencies: readonly number[]): PhaseTrack {
  const { values, commonPhases } = blend;
  const count = frequencies.length;
  const angleOf = (k: number): number => Math.atan2(values[2 * k + 1], values[2 * k]);
  blend.moveTo(0);
  const shares = [0];
  const phases = frequencies.map((frequency, k) => nearestAngle(angleOf(k), screenPhase(blend.first, frequency)));

  function stepTo(share: number, halvings: number): void {
    blend.moveTo(share);
    const last = phases.length - count;
    let change = 0;
    for (let k = 0; k < count; k++) {
      const phase = nearestAngle(angleOf(k), phases[last + k]);
      change = Math.max(change, Math.abs(phase - phases[last + k]));
      phases.push(phase);
    }
    if (!(change > MAX_CHANGE) || halvings === MAX_HALVINGS) return void shares.push(share);
    phases.length = last + count;
    stepTo((shares[shares.length - 1] + share) / 2, halvings + 1);
    stepTo(share, halvings + 1);
  }

  const steps = Math.max(MIN_STEPS, Math.ceil(STEPS_PER_SAMPLE * blend.travel));
  for (let step = 1; step <= steps; step++) stepTo(step / steps, 0);
  const slips = frequencies.map((frequency, k) => {
    const phase = phases[phases.length - count + k] + commonPhases[k];
    return Math.round((phase - screenPhase(blend.second, frequency)) / CYCLE);
  });
  return { shares, phases, slips };
}
