// The lattice on which the wave is propagated. It is the screen's own, unless a coarser one, or one sheared to follow
// the stripes, needs far fewer samples. The wave is then interpolated to the screen's samples afterwards.
import { sizeOf } from '../arrays/boxes.js';
import { addScaled, dot, norm, scaled, type Vector3 } from '../numerics/vector.js';
import type { Grid } from '../sampling/parameters.js';
import { type GuardBand, guardBands, isAliased, type Spreading } from './guard-band.js';
import { normalPart } from './ray-frame.js';
import { type GridMap, MARGIN } from './resampling.js';

export interface WaveLattice {
  /** One for each axis, in the screen's plane, m. */
  readonly steps: readonly Vector3[];
  /** The samples that the output is taken from. */
  readonly window: readonly number[];
  readonly bands: readonly GuardBand[];
  /** The window with a guard band on each side. */
  readonly shape: readonly number[];
  /** Absent on the screen's own lattice. */
  readonly map?: GridMap;
}

/** The tail of the wave's spectrum is kept this far inside the Nyquist wavenumber. */
const OVERSAMPLING = 1.1;
/** The bulk is kept within the share of the Nyquist wavenumber that is interpolated accurately. */
const PASSBAND = 0.68;
/** The taper and its fringes need this many samples in a Fresnel scale. */
const SAMPLES_PER_FRESNEL_SCALE = 1.25;
/** Interpolating one sample costs about as much as propagating this many. */
const INTERPOLATION_COST = 0.6;
/** The most that a sheared lattice may cost, as a multiple of the screen's own, when it is taken to avoid aliasing. */
const MAX_COST_OF_UNALIASING = 3;
/** The smallest that its cell may then be, as a share of the screen's cell. */
const MIN_CELL_OF_UNALIASING = 0.7;

function latticeOf(spreading: Spreading, steps: readonly Vector3[], window: readonly number[]): WaveLattice {
  const bands = guardBands(spreading, steps);
  return { steps, window, bands, shape: bands.map(({ clear, taper }, k) => window[k] + 1 + 2 * (clear + taper)) };
}

/** The multiple of a step that just holds the wave. */
function longestMultiple({ scattering, fresnelScale, ray }: Spreading, step: Vector3): number {
  const { bulk, tail } = scattering.over(step);
  const fringes = (SAMPLES_PER_FRESNEL_SCALE * norm(normalPart(step, ray))) / fresnelScale;
  return 1 / Math.max((OVERSAMPLING * tail) / Math.PI, bulk / (PASSBAND * Math.PI), fringes);
}

function mappedLattice(spreading: Spreading, { steps, window }: WaveLattice, map: GridMap): WaveLattice {
  const [y, x] = map.isTransposed ? [1, 0] : [0, 1];
  const [halfY, halfX] = [y, x].map((axis) => Math.floor(window[axis] / 2));
  const halves = [halfY / map.rowStep, (halfX + Math.abs(map.shear) * halfY) / map.columnStep];
  const own = [scaled(addScaled(steps[y], steps[x], -map.shear), map.rowStep), scaled(steps[x], map.columnStep)];
  const lattice = latticeOf(
    spreading,
    own,
    halves.map((half) => 2 * (Math.ceil(half) + MARGIN) + 1),
  );
  // The interpolation's margin may lie in the guard band, since the faded wave is as smooth as the rest.
  const shape = lattice.shape.map((length, k) => Math.max(lattice.window[k] + 1, length - 2 * MARGIN));
  return { ...lattice, shape, map };
}

/** Coarser on each axis that is finer than the wave needs. An axis that is not stays as it is, aliasing and all. */
function coarsened(spreading: Spreading, own: WaveLattice): WaveLattice {
  const [rowStep, columnStep] = own.steps.map((step) => Math.max(1, longestMultiple(spreading, step)));
  return mappedLattice(spreading, own, { isTransposed: false, rowStep, columnStep, shear: 0 });
}

/** With rows along axis `x` of the screen, columns along the stripes, and the spacing on each that the wave needs. */
function sheared(spreading: Spreading, own: WaveLattice, x: number): WaveLattice[] {
  const [step, other] = [own.steps[x], own.steps[1 - x]];
  const shear = dot(other, spreading.frame.across) / dot(step, spreading.frame.across);
  if (!(Math.abs(shear) < 10)) return [];
  const [rowStep, columnStep] = [addScaled(other, step, -shear), step].map((each) => longestMultiple(spreading, each));
  return [mappedLattice(spreading, own, { isTransposed: x === 0, rowStep, columnStep, shear })];
}

/**
 * Windows of any size must agree, so a lattice is changed only in ways that leave the wave as it was, or else by a rule
 * that does not look at the size. The one such rule is for skewed lattices whose aliases land far along the stripes.
 */
export function chooseLattice(spreading: Spreading, { axes, spacing, shape }: Grid): WaveLattice {
  const own = latticeOf(
    spreading,
    axes.map((axis, k) => scaled(axis, spacing[k])),
    shape,
  );
  if (shape.length === 1) return own;
  const cost = (lattice: WaveLattice): number =>
    sizeOf(lattice.shape) + (lattice.map ? INTERPOLATION_COST * sizeOf(shape) : 0);
  const cheapest = (lattices: readonly WaveLattice[]): WaveLattice =>
    lattices.reduce((best, lattice) => (cost(lattice) < cost(best) ? lattice : best));
  const exact = [own, coarsened(spreading, own)];
  const alongStripes = [0, 1].flatMap((axis) => sheared(spreading, own, axis));
  if (!own.steps.some((step) => isAliased(spreading, step))) return cheapest([...exact, ...alongStripes]);
  const affordable = alongStripes.filter(
    (lattice) =>
      lattice.map!.rowStep * lattice.map!.columnStep >= MIN_CELL_OF_UNALIASING &&
      cost(lattice) <= MAX_COST_OF_UNALIASING * cost(own),
  );
  const avoidsAliases = own.bands.some((band) => band.isWidenedByAliasing) && affordable.length > 0;
  return cheapest(avoidsAliases ? affordable : exact);
}
