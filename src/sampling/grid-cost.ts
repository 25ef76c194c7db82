// The time that a grid takes, to within a factor of a few, from the count of striations that it must look at and add.
import { sizeOf } from '../arrays/boxes.js';
import { MEAN_PER_BIN } from '../medium/bins.js';
import { type Level, sumOverLevels } from '../medium/levels.js';
import { isUniform } from '../medium/strength.js';
import type { Medium } from '../medium/medium.js';
import { dot, norm, type Vector3 } from '../numerics/vector.js';
import { type GriddedConfig, type Sampling, samplingOf } from './grid.js';
import { blockFor } from './partition.js';

/** Seconds on one core of a recent processor. */
const UNIT_COSTS = {
  /** To store one value, and to draw one striation. */
  value: 3e-9,
  draw: 3e-8,
  /** To start a block of density, and a box of rays. */
  block: 2e-5,
  box: 2e-4,
  /** To add one striation to one sample, and to one ray. */
  point: { float32: 7e-10, float64: 3e-9 },
  chord: { closed: 1.2e-9, curved: 5e-9, float64: 4e-9, quadrature: 6e-8 },
};
/** Interpolation leaves about this share of the work on a striation far wider than the samples' spacing. */
const INTERPOLATED_SHARE = 0.1;

/** The striations that are drawn to find those within a rectangle of the plane across B. */
function drawn({ scale, numberDensity }: Level, length: number, width: number): number {
  const border = scale + Math.sqrt(MEAN_PER_BIN / numberDensity);
  return numberDensity * (length + border) * (width + border);
}

/** The seconds that one block of a product takes on one core. It needs no map of the field. */
export function blockSeconds(medium: Medium, product: GriddedConfig, { shape, lattice }: Sampling): number {
  const levels = medium.structure.levels.filter(({ amplitude }) => amplitude > 0);
  const acrossB = (step: Vector3): number =>
    Math.sqrt(Math.max(0, norm(step) ** 2 - dot(step, medium.field.rotation[2]) ** 2));
  const [perPlane, perRow, perColumn] = lattice.steps.map(acrossB);
  const [, planes, rows, columns] = blockFor(product.kind === 'screen', shape);
  const [height, width, samples] = [perRow * (rows - 1), perColumn * (columns - 1), rows * columns];
  const share = ({ scale }: Level): number =>
    product.precision === 'float32' && scale > 200 * Math.max(perRow, perColumn) ? INTERPOLATED_SHARE : 1;
  const covering = ({ numberDensity, scale }: Level): number => numberDensity * scale ** 2;
  if (product.kind !== 'screen') {
    const perLevel = (level: Level): number =>
      UNIT_COSTS.draw * Math.min(drawn(level, height, width), samples * drawn(level, 0, 0)) +
      UNIT_COSTS.point[product.precision] * samples * covering(level) * (rows > 1 ? share(level) : 1);
    return UNIT_COSTS.block + planes * (UNIT_COSTS.value * samples + sumOverLevels(levels, perLevel));
  }
  const isParallel = medium.field.kind === 'parallel';
  const isClosed = isParallel && isUniform(medium);
  const isFloat64 = isParallel && product.precision === 'float64';
  const chord = UNIT_COSTS.chord[isFloat64 ? (isClosed ? 'float64' : 'quadrature') : isClosed ? 'closed' : 'curved'];
  const perLevel = (level: Level): number => {
    const whole = level.numberDensity * level.scale * perPlane * (isFloat64 || rows < 8 ? share(level) : 1 / 20);
    const striations = Math.min(drawn(level, perPlane + height, width + height), samples * drawn(level, perPlane, 0));
    return 4 * UNIT_COSTS.draw * striations + chord * samples * (whole + 2 * covering(level) * share(level));
  };
  const values = 1 + product.frequencies.length + (medium.config.background ? 2 : 0);
  return UNIT_COSTS.box + UNIT_COSTS.value * values * samples + sumOverLevels(levels, perLevel);
}

/** The seconds that one seed of a scan, slice, volume or screen takes on one core. */
export function gridSeconds(medium: Medium, product: GriddedConfig, sampling = samplingOf(product)): number {
  const blocks = sizeOf(sampling.shape) / sizeOf(blockFor(product.kind === 'screen', sampling.shape));
  return (product.times?.count ?? 1) * blocks * blockSeconds(medium, product, sampling);
}
