// GLONASS broadcasts a state vector, which is integrated in the rotating frame (GLONASS ICD 5.1, appendix 3.1.2).
// PZ-90.11 agrees with WGS84 to centimetres.
import { GM } from './nominal.js';
import type { OrbitRecord, PositionAt } from './orbit.js';

/** The columns of a record, in SI units. The accelerations are those of the Moon and the Sun. */
// prettier-ignore
export const GLONASS_COLUMNS = [
  'time', 'x', 'y', 'z', 'vx', 'vy', 'vz', 'ax', 'ay', 'az', 'clockBias', 'clockRate', 'channel',
] as const;

const [RADIUS, J2, ROTATION] = [6_378_136, 1.08262575e-3, 7.292115e-5];
/** Seconds. Runge-Kutta steps of this length lose under a millimetre in 15 minutes. */
const STEP = 60;
/** Past this many steps a record means nothing, so the steps are not counted further. */
const MAX_STEPS = 1440;

type State = readonly number[];

function derivative([x, y, z, vx, vy, vz]: State, [ax, ay, az]: State): State {
  const squared = x * x + y * y + z * z;
  const central = -GM / (squared * Math.sqrt(squared));
  const oblate = (1.5 * J2 * central * RADIUS ** 2) / squared;
  const common = central + oblate * (1 - (5 * z * z) / squared);
  const outward = common + ROTATION ** 2;
  return [
    vx,
    vy,
    vz,
    outward * x + 2 * ROTATION * vy + ax,
    outward * y - 2 * ROTATION * vx + ay,
    (common + 2 * oblate) * z + az,
  ];
}

function rungeKutta(state: State, forcing: State, step: number): State {
  const slopeAfter = (slope: State, time: number): State =>
    derivative(
      state.map((value, k) => value + time * slope[k]),
      forcing,
    );
  const first = derivative(state, forcing);
  const second = slopeAfter(first, step / 2);
  const third = slopeAfter(second, step / 2);
  const fourth = slopeAfter(third, step);
  return state.map((value, k) => value + (step / 6) * (first[k] + 2 * (second[k] + third[k]) + fourth[k]));
}

/**
 * The states at whole steps from the record's time are cached. So a position costs one more step, and does not depend
 * on earlier calls.
 */
export function glonassPosition(record: OrbitRecord, _name: string, epoch: number): PositionAt {
  const forcing = record.slice(7, 10);
  const [earlier, later]: State[][] = [[record.slice(1, 7)], [record.slice(1, 7)]];
  return (t) => {
    const age = Math.max(-MAX_STEPS * STEP, Math.min(MAX_STEPS * STEP, epoch - record[0] + t));
    const [states, step] = age < 0 ? [earlier, -STEP] : [later, STEP];
    const count = Math.floor(age / step);
    while (states.length <= count) states.push(rungeKutta(states[states.length - 1], forcing, step));
    const [x, y, z] = rungeKutta(states[count], forcing, age - count * step);
    return [x, y, z];
  };
}

/** The satellite's clock minus GLONASS time, in seconds. The broadcast terms include relativity. */
export const glonassClock =
  (record: OrbitRecord, _name: string, epoch: number) =>
  (t: number): number =>
    record[10] + record[11] * (epoch - record[0] + t);
