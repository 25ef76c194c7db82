// The grid of a snapshot: its spacing and guard band on one axis or two, and what is given up when it would be too large.

/** Lengths are in metres, at the middle of the path. */
export interface AxisDesign {
  readonly spacing: number;
  /** From the last point that is read to the edge of the grid, with the taper. */
  readonly guard: number;
  /** The width over which the wave is faded out at the edge. */
  readonly taper: number;
}

/** Why a link misses its tolerance: it lacks its second axis, its grid is too coarse, or its snapshots are too few. */
export type Shortfall = 'line' | 'aliased' | 'sparse';

export interface GridDesign {
  /** Across the stripes, and then along them if a line will not do. */
  readonly axes: readonly AxisDesign[];
  readonly shortfall?: Shortfall;
}

export interface AxisNeeds {
  /** The largest wavenumber that matters, rad/m. */
  readonly wavenumber: number;
  /** How far the wave is scattered sideways, the Fresnel scale, and the coarsest spacing to use, m. */
  readonly reach: number;
  readonly scale: number;
  readonly coarsest: number;
  /** The RMS error that the grid may cause. */
  readonly error: number;
}

/** The Nyquist wavenumber over the largest that matters. The margin lets eight points interpolate the field. */
const OVERSAMPLING = 1.5;
const MIN_TAPER = 4.5;

export function axisDesign({ wavenumber, reach, scale, coarsest, error }: AxisNeeds): AxisDesign {
  const spacing = Math.min(coarsest, Math.PI / (OVERSAMPLING * wavenumber));
  // A taper n Fresnel scales wide, and as far away, disturbs the wave by about 100 / n^7.7. It may take a fifth of the error.
  const taper = Math.max(MIN_TAPER, (500 / error) ** (1 / 7.7)) * Math.max(scale, spacing);
  return { spacing, taper, guard: Math.hypot(reach + taper / 2, 2 * taper) };
}

/** The samples in a snapshot that is read at a single point. */
export const sampleCount = (axes: readonly AxisDesign[]): number =>
  axes.reduce((count, { guard, spacing }) => count * Math.max(16, (2 * guard) / spacing), 1);

/** Past the first, stripes are treated as a line. Past the second, the grid is made coarser than the wave needs. */
export const MAX_SAMPLES = { usual: 2 ** 19, max: 2 ** 21 };
/** A pattern counts as stripes if it is this many times longer than it is wide. */
const MIN_ELONGATION = 3;

/** A grid that holds `factor` times the wavenumbers, and so scatters `factor` times as far. */
export const rescaled = (axes: readonly AxisDesign[], factor: number): AxisDesign[] =>
  axes.map(({ spacing, guard, taper }) => ({
    spacing: spacing / factor,
    guard: Math.max(2 * taper, guard * factor),
    taper,
  }));

/** The grid that the wave needs, or the nearest to it that is not too large. */
export function fitGrid(axes: readonly AxisDesign[]): GridDesign {
  const isStriped = axes.length === 2 && axes[1].spacing >= MIN_ELONGATION * axes[0].spacing;
  if (isStriped && sampleCount(axes) > MAX_SAMPLES.usual) return { shortfall: 'line', ...fitGrid([axes[0]]) };
  if (sampleCount(axes) <= MAX_SAMPLES.max) return { axes };
  return { axes: fitGrid(rescaled(axes, Math.SQRT1_2)).axes, shortfall: 'aliased' };
}
