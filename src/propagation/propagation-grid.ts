// One propagation laid out: its steps, and its grid with the guard band round it.
import { sizeOf } from '../arrays/boxes.js';
import type { Box } from '../arrays/quantity.js';
import { fresnelScale } from '../base/constants.js';
import { formatCount, formatLength } from '../base/format.js';
import { InputError } from '../base/input-error.js';
import type { Medium } from '../medium/medium.js';
import { cross, dot, norm, type Vector3 } from '../numerics/vector.js';
import { layerAxis } from '../sampling/grid.js';
import type { ScreenConfig } from '../sampling/parameters.js';
import { dualsOf, type RayFrame, rayFrame } from './ray-frame.js';
import { type Scattering, scatteringOf } from './scattering.js';
import type { WaveGrid } from './split-step.js';
import { transformLength } from './wave-code.js';

export interface Path {
  readonly distance: number;
  readonly sourceDistance?: number;
  readonly guard?: number;
}

export interface PropagationGrid {
  /** With the frequencies and times to propagate. */
  readonly screen: ScreenConfig;
  readonly frame: RayFrame;
  /** After each layer, the free space that a plane wave would have to cross for the same effect. */
  readonly distances: readonly number[];
  /** The same, from the screen's centre to the receiver. */
  readonly reducedDistance: number;
  /** Of the phase at the lowest frequency. */
  readonly scattering: Scattering;
  readonly grid: WaveGrid;
  /** Where the screen's own samples lie in the grid. */
  readonly window: Box;
}

/** A line must fit the FFT library's memory, and a plane one array. */
const MAX_SAMPLES = { line: 2 ** 25, plane: 2 ** 28, side: 2 ** 20 };
/** In Fresnel scales: the fading edge, and what is kept clear inside it for its own fringes. */
const TAPER = 8;
const CLEARANCE = 3;
/** Both are at least this many samples, for grids coarser than the Fresnel scale. */
const MIN_SAMPLES = 8;
/** Curved lines turn the stripes a little from place to place. */
const TURNING = 0.05;

/** The width of a spherical wave's pattern, this far past the screen's centre, over its width there. */
export const magnification = ({ sourceDistance = Infinity }: Path, offset: number): number =>
  1 + offset / sourceDistance;

function checkFacing({ direction, axes }: ScreenConfig): void {
  const seen = axes.length === 1 ? norm(cross(axes[0], direction)) : Math.abs(dot(cross(axes[0], axes[1]), direction));
  if (seen > 1e-3) return;
  throw new InputError(
    'the ray runs along its screen, not through it. Give the screen other axes, or orientation: normal.',
  );
}

function checkRoom(shape: readonly number[], screen: ScreenConfig, scale: number, ifLong: string): void {
  const isLine = shape.length === 1;
  const most = isLine ? MAX_SAMPLES.line : MAX_SAMPLES.plane;
  if (sizeOf(shape) <= most && (isLine || Math.max(...shape) <= MAX_SAMPLES.side)) return;
  const hint = screen.shape.some((length, k) => length > shape[k] / 2)
    ? ifLong
    : `The Fresnel scale is ${formatLength(scale)}: use a coarser spacing or a shorter distance, or set a narrower guard.`;
  throw new InputError(
    `with its guard band it needs ${shape.map(formatCount).join(' × ')} samples at once; the limit is ` +
      `${formatCount(most)}${isLine ? '' : `, and ${formatCount(MAX_SAMPLES.side)} on a side`}. ${hint}`,
  );
}

/** `ifLong` is the hint for a screen too large to hold. */
export function layOutPropagation(medium: Medium, screen: ScreenConfig, path: Path, ifLong: string): PropagationGrid {
  checkFacing(screen);
  // In coordinates that spread with a spherical wave, it is a plane wave over these reduced distances.
  const reduced = (offset: number): number => offset / magnification(path, offset);
  const stops = [...Array.from({ length: screen.layers }, (_, k) => layerAxis(screen).valueAt(k)), path.distance];
  const lowest = Math.min(...screen.frequencies);
  const scale = fresnelScale(reduced(path.distance) - reduced(stops[0]), lowest);
  const frame = rayFrame(medium, screen, fresnelScale(reduced(path.distance), lowest));
  const duals = dualsOf(frame.steps);
  const { across, along } = scatteringOf(medium, screen, frame, lowest);

  // A ripple of wavenumber q lands ρF² q to one side, and the grid holds no ripple beyond π a sample.
  function reach(dual: Vector3): number {
    if (path.guard !== undefined) return path.guard * norm(dual);
    const expected =
      Math.abs(dot(dual, frame.across)) * across.widest +
      Math.abs(dot(dual, frame.along)) * (along.widest + TURNING * across.widest);
    const possible = Math.PI * duals.reduce((sum, other) => sum + Math.abs(dot(dual, other)), 0);
    return scale ** 2 * Math.min(expected, possible) + Math.max(MIN_SAMPLES, CLEARANCE * scale * norm(dual));
  }

  const tapers = duals.map((dual) => Math.ceil(Math.max(MIN_SAMPLES, TAPER * scale * norm(dual))));
  const least = screen.shape.map((length, k) => length + 1 + 2 * (Math.ceil(reach(duals[k])) + tapers[k]));
  checkRoom(least, screen, scale, ifLong);
  const shape = least.map(transformLength);
  const asPair = <Value>(values: readonly Value[], spare: Value): [Value, Value] =>
    values.length === 1 ? [spare, values[0]] : [values[0], values[1]];
  const start = shape.map((length, k) => length / 2 - Math.floor(screen.shape[k] / 2));
  return {
    screen,
    frame,
    distances: stops.slice(1).map((stop, k) => reduced(stop) - reduced(stops[k])),
    reducedDistance: reduced(path.distance),
    scattering: across,
    grid: { shape: asPair(shape, 1), duals: asPair(duals, [0, 0, 0]), taper: asPair(tapers, 0) },
    window: { start: asPair(start, 0), shape: asPair(screen.shape, 1) },
  };
}
