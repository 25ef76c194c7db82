// The range that a GNSS receiver with a perfect clock would measure in a vacuum.
import { SPEED_OF_LIGHT } from '../../../src/base/constants.js';
import { EARTH_ROTATION, turnAboutZ } from '../../../src/geometry/time-sidereal.js';
import type { SatelliteClock } from '../../../src/links/orbits/clock.js';
import type { Motion } from '../../../src/links/trajectory.js';

/** Seconds. An error this large in the light time moves a range by under a micrometre. */
const CONVERGED = 1e-9;
const MAX_ITERATIONS = 8;

/**
 * Gives the pseudorange in metres, at a time of reception in seconds. The signal left the satellite one light time
 * earlier, by the satellite's own clock, and the Earth has turned since then.
 */
export function vacuumPseudorange(receiver: Motion, satellite: Motion, clock: SatelliteClock): (t: number) => number {
  // Each solution starts from the last, which saves most iterations.
  let lightTime = 0;
  return (t) => {
    const [x, y, z] = receiver.position(t);
    for (let pass = 0, change = Infinity; pass < MAX_ITERATIONS && Math.abs(change) > CONVERGED; pass++) {
      const sent = turnAboutZ(satellite.position(t - lightTime), -EARTH_ROTATION * lightTime);
      change = Math.sqrt((sent[0] - x) ** 2 + (sent[1] - y) ** 2 + (sent[2] - z) ** 2) / SPEED_OF_LIGHT - lightTime;
      lightTime += change;
    }
    return SPEED_OF_LIGHT * (lightTime - clock.offset(t - lightTime));
  };
}
