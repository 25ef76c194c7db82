// The signals of each GNSS, and which of an observation's carriers gives each.
import { formatFrequency } from '../../../src/base/format.js';
import { isGnssName, SYSTEMS } from '../../../src/links/orbits/orbit.js';

export interface Signal {
  /** The band and the tracking mode, as RINEX 3.04 names them in its tables 4 to 10. */
  readonly code: string;
  /** Hz. For GLONASS it is that of channel 0, and each channel adds `channelSpacing`. */
  readonly frequency: number;
  readonly channelSpacing?: number;
  /** A carrier that is a little off may stand in for it, as L1 does for GLONASS G1. */
  readonly takesNearby?: boolean;
}

const signal = (code: string, megahertz: number, more: Partial<Signal> = {}): Signal => ({
  code,
  frequency: Math.round(megahertz * 1e6),
  ...more,
});

/** By the system's letter. The first three of each are those that an ISMR file calls Sig1, Sig2 and Sig3. */
export const SIGNALS: Readonly<Record<string, readonly Signal[]>> = {
  G: [signal('1C', 1575.42), signal('2W', 1227.6), signal('5Q', 1176.45)],
  R: [
    signal('1C', 1602, { channelSpacing: 562_500, takesNearby: true }),
    signal('2C', 1246, { channelSpacing: 437_500, takesNearby: true }),
    signal('3Q', 1202.025),
  ],
  E: [
    signal('1C', 1575.42),
    signal('5Q', 1176.45),
    signal('7Q', 1207.14),
    signal('8Q', 1191.795),
    signal('6C', 1278.75),
  ],
  C: [
    signal('2I', 1561.098, { takesNearby: true }),
    signal('7I', 1207.14),
    signal('6I', 1268.52),
    signal('1P', 1575.42),
    signal('5P', 1176.45),
  ],
  J: [signal('1C', 1575.42), signal('2L', 1227.6), signal('5Q', 1176.45), signal('6L', 1278.75)],
  I: [signal('5A', 1176.45), signal('9A', 2492.028)],
  S: [signal('1C', 1575.42), signal('5I', 1176.45)],
};

/** A carrier is the signal's own within the first share of its frequency, and may stand in for it within the second. */
const [SAME, NEARBY] = [1e-4, 0.02];

/** A signal, and the index of the observation's frequency that gives it. */
export interface ObservedSignal extends Signal {
  readonly carrier: number;
}

export function observedSignals(signals: readonly Signal[], frequencies: readonly number[]): ObservedSignal[] {
  return signals.flatMap((each) => {
    const errors = frequencies.map((hertz) => Math.abs(hertz / each.frequency - 1));
    const carrier = errors.indexOf(Math.min(...errors));
    return errors[carrier] <= (each.takesNearby ? NEARBY : SAME) ? [{ ...each, carrier }] : [];
  });
}

/** A warning for each signal whose scintillation comes from a carrier that is not its own. */
export function standInWarnings(
  system: string,
  signals: readonly ObservedSignal[],
  frequencies: readonly number[],
): string[] {
  return signals
    .filter(({ frequency, carrier }) => Math.abs(frequencies[carrier] / frequency - 1) > SAME)
    .map(
      ({ code, frequency, carrier }) =>
        `the ${SYSTEMS[system]} signal ${code} takes its fading from ${formatFrequency(frequencies[carrier])}. ` +
        `For its own, add ${formatFrequency(frequency)} to the observation's frequencies.`,
    );
}

/** The RINEX name of a source such as `G05` or `nominal-G05`. Undefined for one that is not a GNSS satellite. */
export function satelliteOf(source: string): string | undefined {
  const name = source.slice(source.lastIndexOf('-') + 1);
  return isGnssName(name) ? name : undefined;
}

/** The channels of GLONASS slots 1 to 24, for orbits that state none. Satellites opposite each other share one. */
const SLOT_CHANNELS = [1, -4, 5, 6, 1, -4, 5, 6, -2, -7, 0, -1, -2, -7, 0, -1, 4, -3, 3, 2, 4, -3, 3, 2];

export const usualChannel = (satellite: string): number => SLOT_CHANNELS[Number(satellite.slice(1)) - 1] ?? 0;
