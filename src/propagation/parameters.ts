import type { ScreenConfig, Times } from '../sampling/parameters.js';

/** Lengths are in metres, frequencies in hertz, and times in seconds. */
export interface PropagationConfig {
  readonly kind: 'propagation';
  /** The name of one of the config's screens, or a screen of its own. */
  readonly screen: string | ScreenConfig;
  /** Along the ray, from the screen's centre to the receiver. */
  readonly distance: number;
  readonly wave: 'plane' | 'spherical';
  /** From a spherical wave's source to the screen's centre. */
  readonly sourceDistance?: number;
  readonly frequencies: readonly number[];
  readonly times?: Times;
  readonly receiverTimes?: Times;
  /** True for a radar, whose wave comes back along the same path. */
  readonly twoWay?: boolean;
  /** The width of the guard band, normal to the ray. By default it is as wide as the wave is scattered. */
  readonly guard?: number;
}
