// What the viewer samples of a model: a box, a slice through it, and a ray with its screen.
import { fresnelScale } from '../../../src/base/constants.js';
import { cosDegrees, rotateBack, type Rotation, sinDegrees } from '../../../src/geometry/rotation.js';
import { scaled, type Vector3 } from '../../../src/numerics/vector.js';
import type { Grid, Times } from '../../../src/sampling/parameters.js';
import type { Bounds } from '../../frame.js';

export const MODES = ['slice', 'volume', 'screen', 'earth', 'sky'] as const;

/** In SI, with angles in degrees. */
export interface Probes {
  readonly mode: (typeof MODES)[number];
  /** The box's height and its width from west to east; also the side of the slice. */
  readonly size: number;
  /** The box's length from north to south, over its size. */
  readonly stretch: number;
  /** How far the slice is moved along its normal, as a share of `size`. */
  readonly offset: number;
  /** At 0 and 0 the slice lies across B. `tilt` rotates it about its level axis, and `turn` about û. */
  readonly tilt: number;
  readonly turn: number;
  /** The direction of the source, as seen from the box. Azimuth runs from north through east. */
  readonly zenith: number;
  readonly azimuth: number;
  readonly pathLength: number;
  readonly frequency: number;
  readonly distance: number;
  readonly time: number;
}

export const SHARP_SIDE = 512;
/** With the screen below it, the box is drawn as a layer this thick. */
const LAYER_SHARE = 0.4;

/** The screen is as wide as the box, unless its samples would then be more than a fifth of the Fresnel scale apart. */
export const screenWidth = ({ size, distance, frequency }: Probes): number =>
  Math.min(size, SHARP_SIDE * Number((fresnelScale(distance, frequency) / 5).toPrecision(2)));

/** Above a screen the box shrinks to the screen's width, or a large box would leave the screen a mere speck. */
export function boundsFor(probes: Probes): Bounds {
  const [{ mode, size, stretch }, width] = [probes, screenWidth(probes)];
  return {
    center: [0, 0, 0],
    size: mode === 'screen' ? [LAYER_SHARE * width, width, width] : [size, size, stretch * size],
  };
}

/** The slice's upward axis, its level axis and its normal. Unturned, they are û, v̂ and ŝ. */
export function sliceAxes({ tilt, turn }: Pick<Probes, 'tilt' | 'turn'>, rotation: Rotation): Rotation {
  const [sinTilt, cosTilt, sinTurn, cosTurn] = [sinDegrees(tilt), cosDegrees(tilt), sinDegrees(turn), cosDegrees(turn)];
  return [
    rotateBack(rotation, [cosTilt, -sinTilt * sinTurn, sinTilt * cosTurn]),
    rotateBack(rotation, [0, cosTurn, sinTurn]),
    rotateBack(rotation, [-sinTilt, -cosTilt * sinTurn, cosTilt * cosTurn]),
  ];
}

export function rayDirection({ zenith, azimuth }: Pick<Probes, 'zenith' | 'azimuth'>): Vector3 {
  const level = sinDegrees(zenith);
  return [cosDegrees(zenith), 0 - level * sinDegrees(azimuth), 0 + level * cosDegrees(azimuth)];
}

const timesOf = ({ time }: Probes): { times?: Times } =>
  time === 0 ? {} : { times: { start: time, step: 1, count: 1 } };

export function sliceProduct(probes: Probes, rotation: Rotation, side = SHARP_SIDE): Grid & { kind: 'slice' } {
  const [up, level, normal] = sliceAxes(probes, rotation);
  const center = scaled(normal, probes.offset * probes.size);
  const [shape, spacing] = [side, probes.size / side].map((value) => [value, value]);
  return { kind: 'slice', center, axes: [up, level], shape, spacing, ...timesOf(probes) };
}

export function volumeProduct(probes: Probes, side: number): { kind: 'volume'; shape: number[]; spacing: number[] } {
  const spacing = boundsFor(probes).size.map((length) => length / side);
  return { kind: 'volume', shape: [side, side, side], spacing, ...timesOf(probes) };
}

export interface ScreenProduct {
  readonly kind: 'screen';
  readonly shape: number[];
  readonly spacing: number;
  readonly direction: Vector3;
  readonly length: number;
  readonly frequencies: number[];
  readonly distance: number;
}

/** A level screen for the ray. */
export function screenProduct(probes: Probes, side = SHARP_SIDE): ScreenProduct {
  const { pathLength: length, frequency, distance } = probes;
  const path = { direction: rayDirection(probes), length, frequencies: [frequency], distance };
  return { kind: 'screen', shape: [side, side], spacing: screenWidth(probes) / side, ...path, ...timesOf(probes) };
}
