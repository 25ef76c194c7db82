// A GNSS satellite's clock and signal delays, as a receiver's solver applies them.
import { SPEED_OF_LIGHT } from '../../base/constants.js';
import { interpolateLinearly } from '../../numerics/interpolation.js';
import { dot } from '../../numerics/vector.js';
import { motionOf, type Trajectory } from '../trajectory.js';
import { blendRecords } from './ephemeris.js';
import { glonassClock } from './glonass.js';
import { elementsOf, keplerianClock } from './keplerian.js';
import type { Orbit, OrbitRecord } from './orbit.js';

/** Times are in seconds since an epoch. A pseudorange is the range + c × (groupDelay − offset), at the time of sending. */
export interface SatelliteClock {
  /** The satellite's clock minus its system's time, in seconds, with the relativistic term. */
  offset(t: number): number;
  /** Seconds by which the code on a carrier, given in Hz, leaves later than the clock says. */
  groupDelay(t: number, frequency: number): number;
  /** The GLONASS frequency number k: L1 is at 1602 + 0.5625 k MHz, and L2 at 1246 + 0.4375 k MHz. */
  readonly channel?: number;
}

const [L1, L5] = [1575.42e6, 1176.45e6];

function groupDelayOf(record: OrbitRecord, name: string, frequency: number): number {
  const { tgd, tgd2 } = elementsOf(record);
  // BeiDou's clock is that of B3I, at 1268.52 MHz. Its two delays are those of B1I above it, and of B2I below.
  if (name[0] === 'C') return frequency > 1.4e9 ? tgd : frequency < 1.24e9 ? tgd2 : 0;
  const ratio = (L1 / frequency) ** 2;
  // For Galileo, tgd is the delay of E1, and tgd2 is BGD(E1, E5a).
  return name[0] === 'E' && frequency === L5 ? tgd + (ratio - 1) * tgd2 : ratio * tgd;
}

/** SP3 leaves the relativistic term out of its clocks. */
function tabulatedClock(orbit: Orbit, epoch: number): SatelliteClock['offset'] {
  const known = orbit.records.filter((record) => record.length > 4);
  const [times, offsets] = [known.map(([time]) => time - epoch), known.map((record) => record[4])];
  const { position, velocity } = motionOf(orbit, epoch);
  return (t) =>
    (known.length > 1 ? interpolateLinearly(times, offsets, t) : 0) -
    (2 * dot(position(t), velocity(t))) / SPEED_OF_LIGHT ** 2;
}

/** `epoch` is in GPS seconds. A source whose file has no clock, or that has no file, has a perfect one. */
export function clockOf(trajectory: Trajectory, epoch: number): SatelliteClock {
  const perfect = { offset: () => 0, groupDelay: () => 0 };
  if (!('records' in trajectory) || trajectory.kind === 'sgp4') return perfect;
  if (trajectory.kind === 'tabulated') return { ...perfect, offset: tabulatedClock(trajectory, epoch) };
  const mix = (a: number, b: number, share: number): number => a + share * (b - a);
  if (trajectory.kind === 'glonass') {
    return {
      ...perfect,
      offset: blendRecords(trajectory, epoch, glonassClock, mix),
      channel: trajectory.records[0][12],
    };
  }
  const delays = new Map<number, (t: number) => number>();
  const delayOn = (frequency: number): ((t: number) => number) => {
    const follow = (record: OrbitRecord, name: string): (() => number) => {
      const delay = groupDelayOf(record, name, frequency);
      return () => delay;
    };
    if (!delays.has(frequency)) delays.set(frequency, blendRecords(trajectory, epoch, follow, mix));
    return delays.get(frequency)!;
  };
  return {
    offset: blendRecords(trajectory, epoch, keplerianClock, mix),
    groupDelay: (t, frequency) => delayOn(frequency)(t),
  };
}
