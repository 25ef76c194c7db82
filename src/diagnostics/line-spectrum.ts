// The spectrum along a straight line in the cross-field plane, of density averaged over a ray.
import { type Level, levelPower, sumOverLevels } from '../medium/levels.js';
import { pathTransform, sincSquared } from '../medium/path-transform.js';
import { smallestScale } from '../medium/population.js';
import { tabulatedSquaredTransform } from '../medium/profile-transform.js';
import { memoize } from '../numerics/memoize.js';

/** Components in u and v. */
export type Vector2 = readonly [number, number];

/** A vector's components along the line and across it. */
interface Offset {
  readonly along: number;
  readonly across: number;
}

const offsetOf = ([u, v]: Vector2, line: Vector2): Offset => ({
  along: u * line[0] + v * line[1],
  across: v * line[0] - u * line[1],
});

/** A periodic image of the ray's middle, which lies `share` of the way along the ray and `miss` metres down the line. */
interface Image {
  readonly share: number;
  readonly miss: number;
}

const MAX_CELLS = 2000;
/** The width in ln q over which the fringes between a ray and its images are smoothed. */
const SMOOTHING = 0.03;

/** The periodic images that lie within half a cell of the ray. They come in opposite pairs, and one of each is listed. */
function imagesNear(ray: Offset, line: Vector2, cell: Vector2, widest: number): Image[] {
  const [nearest, farthest] = [Math.min(...cell) / 2, 1 + Math.min(10, widest / Math.abs(ray.across))];
  const reach = Math.hypot(ray.along, ray.across) * farthest + nearest;
  const [inU, inV] = cell.map((side) => Math.min(MAX_CELLS, Math.floor(reach / side)));
  const images: Image[] = [];
  for (let i = 0; i <= inU; i++) {
    for (let j = i === 0 ? 1 : -inV; j <= inV; j++) {
      const { along, across } = offsetOf([i * cell[0], j * cell[1]], line);
      const share = across / ray.across;
      const miss = along - share * ray.along;
      if (Math.abs(share) < farthest && Math.abs(miss) <= nearest) images.push({ share: Math.abs(share), miss });
    }
  }
  return images;
}

/**
 * A ray longer than a periodic cell meets some striations twice, and those add in amplitude. Let f(x) be x² times the
 * path transform of a ray x times as long. A pair of images adds the second difference of f, which for narrow
 * striations is proportional to their overlap along the ray.
 */
function levelSpectrum(level: Level, k: number, ray: Offset, images: readonly Image[]): number {
  const [w, along, across] = [k * level.scale, ray.along / level.scale, ray.across / level.scale];
  const stretched = (x: number): number =>
    x === 0 ? 0 : x * x * pathTransform(w, x * across, x * along, tabulatedSquaredTransform);
  const blur = 1 / Math.abs(across);
  const own = stretched(1);
  let sum = own;
  for (const { share, miss } of images) {
    const fringe = Math.cos(k * miss) * Math.exp(-((k * miss * SMOOTHING) ** 2) / 2);
    if (share > 1 + blur || blur > 10 || Math.abs(fringe) < 1e-4) continue;
    const pair =
      share > blur && share < 1 - blur
        ? 2 * (1 - share) * blur * tabulatedSquaredTransform(w * Math.hypot(1, along / across))
        : stretched(share + 1) + stretched(Math.abs(share - 1)) - 2 * stretched(share);
    sum += fringe * pair;
  }
  return levelPower(level) * level.scale ** 3 * Math.max(sum, 1e-4 * own);
}

const PER_OCTAVE = 32;

/** Tabulates a smooth, positive curve at equal steps of ln k as they are needed, and joins them by power laws. */
function tabulated(curve: (k: number) => number): (k: number) => number {
  const node = memoize((n) => curve(2 ** (n / PER_OCTAVE)));
  return (k) => {
    if (k === 0) return curve(0);
    const place = PER_OCTAVE * Math.log2(k);
    const n = Math.floor(place);
    return node(n) && node(n) * (node(n + 1) / node(n)) ** (place - n);
  };
}

/** The spectrum against the wavenumber k ≥ 0 along the unit vector `line`. `cell` is given for a periodic tiling. */
export function lineSpectrumOf(
  levels: readonly Level[],
  line: Vector2,
  path: Vector2,
  cell?: Vector2,
): (k: number) => number {
  const ray = offsetOf(path, line);
  if (Math.abs(ray.across) < 1e-3 * smallestScale({ levels })) {
    const scan = tabulated((k) =>
      sumOverLevels(levels, (level) => levelSpectrum(level, k, { along: 0, across: 0 }, [])),
    );
    return (k) => sincSquared((k * ray.along) / 2) * scan(k);
  }
  const images = cell ? imagesNear(ray, line, cell, levels[0].scale) : [];
  const exact = (k: number): number => sumOverLevels(levels, (level) => levelSpectrum(level, k, ray, images));
  const smooth = tabulated(exact);
  // A ray that runs nearly along the line leaves fringes too fine for the table.
  return (k) => (k * Math.abs(ray.along) > 30 && k * Math.abs(ray.across) < 10 ? exact(k) : smooth(k));
}

const NEAR_ALIASES = 2;

/** The spectrum with its aliases, for samples `spacing` apart. It must be negligible beyond the wavenumber `end`. */
export function aliased(spectrum: (q: number) => number, spacing: number, end: number): (q: number) => number {
  const period = (2 * Math.PI) / spacing;
  // The sum of the far aliases hardly depends on q, so it is taken once, as an integral.
  let floor = 0;
  for (let q = (NEAR_ALIASES + 0.5) * period; q < end; q *= 2 ** 0.125) {
    floor += (2 / period) * spectrum(q * 2 ** 0.0625) * q * (2 ** 0.125 - 1);
  }
  return (q) => {
    const folded = Math.abs(q - period * Math.round(q / period));
    let sum = floor;
    for (let m = -NEAR_ALIASES; m <= NEAR_ALIASES; m++) sum += spectrum(Math.abs(folded + m * period));
    return sum;
  };
}
