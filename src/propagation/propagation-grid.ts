// The layout of one propagation: its steps along the ray, and the grid that carries the wave, guard band included.
import { sizeOf } from '../arrays/boxes.js';
import type { Box } from '../arrays/quantity.js';
import { fresnelScale } from '../base/constants.js';
import { formatCount, formatLength } from '../base/format.js';
import { InputError } from '../base/input-error.js';
import type { Medium } from '../medium/medium.js';
import { cross, dot, norm, normalized } from '../numerics/vector.js';
import { layerAxis } from '../sampling/grid.js';
import type { ScreenConfig } from '../sampling/parameters.js';
import { type GridPath, gridPaths } from './grid-paths.js';
import type { GuardBand } from './guard-band.js';
import { type RayFrame, rayFrame } from './ray-frame.js';
import type { GridMap } from './resampling.js';
import { type Scattering, scatteringOf } from './scattering.js';
import type { WaveGrid } from './split-step.js';
import { transformLength } from './wave-code.js';
import { chooseLattice } from './wave-lattice.js';

export interface Path {
  readonly distance: number;
  readonly sourceDistance?: number;
  readonly guard?: number;
}

export interface PropagationGrid {
  /** The screen as it was asked for, with the frequencies and times to propagate. */
  readonly screen: ScreenConfig;
  readonly frame: RayFrame;
  readonly paths: readonly GridPath[];
  /** After each layer, the free space that a plane wave would have to cross for the same effect. */
  readonly distances: readonly number[];
  /** The same, from the screen's centre to the receiver. */
  readonly reducedDistance: number;
  /** At the lowest frequency, which is scattered most. */
  readonly scattering: Scattering;
  readonly bands: readonly GuardBand[];
  /** The screen that is sampled. It covers the guard band, and its axes and spacing are those of the wave's grid. */
  readonly guarded: ScreenConfig;
  readonly grid: WaveGrid;
  /** The part of the grid that the output is taken from. */
  readonly window: Box;
  /** Present if the window must be interpolated to the screen's samples. */
  readonly map?: GridMap;
}

/** A line must fit the FFT library's memory, and a plane one array. */
const MAX_SAMPLES = { line: 2 ** 25, plane: 2 ** 28, side: 2 ** 20 };

/** How many times wider a spherical wave's pattern is, `offset` metres past the screen's centre, than at that centre. */
export const magnification = ({ sourceDistance = Infinity }: Path, offset: number): number =>
  1 + offset / sourceDistance;

function checkFacing({ direction, axes }: ScreenConfig): void {
  const seen = axes.length === 1 ? norm(cross(axes[0], direction)) : Math.abs(dot(cross(axes[0], axes[1]), direction));
  if (seen > 1e-3) return;
  throw new InputError(
    'the ray runs along its screen, not through it. Give the screen other axes, or orientation: normal.',
  );
}

function checkRoom(shape: readonly number[], screen: ScreenConfig, scale: number): void {
  const isLine = shape.length === 1;
  const max = isLine ? MAX_SAMPLES.line : MAX_SAMPLES.plane;
  if (sizeOf(shape) <= max && (isLine || Math.max(...shape) <= MAX_SAMPLES.side)) return;
  const hint =
    Math.max(...screen.shape) > Math.max(...shape) / 2
      ? 'Propagate smaller windows: they join up.'
      : `The Fresnel scale is ${formatLength(scale)}: use a coarser spacing or a shorter distance, or set a narrower guard.`;
  throw new InputError(
    `it needs ${shape.map(formatCount).join(' × ')} samples at once, any guard band included; the limit is ` +
      `${formatCount(max)}${isLine ? '' : `, and ${formatCount(MAX_SAMPLES.side)} on a side`}. ${hint}`,
  );
}

/** A line is a plane of one row, whose first axis has the value `forLine`. */
const asPair = <Value>(values: readonly Value[], forLine: Value): [Value, Value] =>
  values.length === 1 ? [forLine, values[0]] : [values[0], values[1]];

export function layOutPropagation(medium: Medium, screen: ScreenConfig, path: Path): PropagationGrid {
  checkFacing(screen);
  // In coordinates that spread with a spherical wave, it is a plane wave over these reduced distances.
  const reduced = (offset: number): number => offset / magnification(path, offset);
  const stops = [...Array.from({ length: screen.layers }, (_, k) => layerAxis(screen).valueAt(k)), path.distance];
  const lowest = Math.min(...screen.frequencies);
  const scale = fresnelScale(reduced(path.distance) - reduced(stops[0]), lowest);
  const frame = rayFrame(medium, screen, fresnelScale(reduced(path.distance), lowest));
  const paths = gridPaths(medium, screen);
  const scattering = scatteringOf(medium, screen, frame, paths, lowest, magnification(path, stops.at(-2)!));
  const spreading = { ray: screen.direction, frame, scattering, fresnelScale: scale, guard: path.guard };
  const { steps, window, bands, map, shape: min } = chooseLattice(spreading, screen);
  for (const each of [min, screen.shape]) checkRoom(each, screen, scale);
  const shape = min.map(transformLength);
  const start = shape.map((length, k) => length / 2 - Math.floor(window[k] / 2));
  return {
    screen,
    frame,
    paths,
    distances: stops.slice(1).map((stop, k) => reduced(stop) - reduced(stops[k])),
    reducedDistance: reduced(path.distance),
    scattering,
    bands,
    guarded: {
      ...screen,
      ...(map && { axes: steps.map(normalized), spacing: steps.map(norm) }),
      shape,
      frequencies: [],
    },
    grid: {
      shape: asPair(shape, 1),
      duals: asPair(
        bands.map(({ dual }) => dual),
        [0, 0, 0],
      ),
      taper: asPair(
        bands.map(({ taper }) => taper),
        0,
      ),
    },
    window: { start: asPair(start, 0), shape: asPair(window, 1) },
    map,
  };
}
