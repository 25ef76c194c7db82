import { formatCount, formatFrequency, formatNumber } from '../../src/base/format.js';
import { InputError } from '../../src/base/input-error.js';
import type { ProductConfig } from '../../src/config/types.js';
import type { Model } from '../../src/model/model.js';
import type { Vector3 } from '../../src/numerics/vector.js';
import type { CatalogConfig, Grid } from '../../src/sampling/parameters.js';
import { layOutEarth } from '../earth-layout.js';
import { type Bounds, boundsAround, boundsOf, cornersOf, mapAxes } from '../frame.js';
import { positionAt } from '../raster.js';
import { DEFAULT_TUBE_BUDGET, layOutTubes } from '../tube-layout.js';
import { summaryOf } from './describe.js';
import type { Exhibit, Gallery, Setting } from './exhibit.js';
import { griddedBehind, type GriddedProduct, type RasterSource } from './raster-sources.js';
import { stepsFor, thinningNote } from './thinning.js';

/** This many products get the full number of tubes; more share them. */
const FULL_EXHIBITS = 3;

/** Down, west and north: most of a slice's box lies behind it, as the camera first sees it. */
const BEHIND: Vector3 = [0.4, -0.4, -0.4];

/** A flat or thin product gets some depth, for the tubes to show in. `shares` of that move the box. */
function deepened({ center, size }: Bounds, least: number, shares: Vector3 = [0, 0, 0]): Bounds {
  const longest = Math.max(...size) || least;
  const added = mapAxes((k) => (size[k] < longest / 50 ? longest * (k === 0 ? 0.3 : 0.6) : 0));
  return { center: mapAxes((k) => center[k] + shares[k] * added[k]), size: mapAxes((k) => size[k] + added[k]) };
}

function gridCorners(grid: Grid): Bounds {
  const end = (corner: number, k: number): number => ((corner >> k) & 1) * grid.shape[k];
  const corners = Array.from({ length: 8 }, (_, corner) => grid.shape.map((_, k) => end(corner, k)));
  return boundsAround(corners.map((index) => positionAt(grid, index)));
}

function catalogCorners({ field }: Model, { u, v }: CatalogConfig): Bounds {
  const rectangle = boundsAround([0, 1].map((end) => [u[end], v[end], 0]));
  return boundsAround(cornersOf(rectangle).map(field.fromField));
}

/** Where the field cannot be traced over the box, the product is still shown, and `notes` says why it stands alone. */
function settingOf(model: Model, bounds: Bounds, time: number, budget: number, notes: string[]): Setting {
  const setting = { bounds, fieldDirection: model.field.directionAt(bounds.center) };
  try {
    return { ...setting, tubes: layOutTubes(model, bounds, time, budget) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    notes.push(`No tubes are drawn: ${error.message}`);
    return setting;
  }
}

function selectionNotes({ config }: Model, grid: GriddedProduct, kind: string): string[] {
  const [frequencies, layers] = grid.kind === 'screen' ? [grid.frequencies, grid.layers] : [[], 1];
  const first = (count = 1, value: string, plural: string): string[] =>
    count > 1 ? [`${value}, the first of ${formatCount(count)} ${plural}.`] : [];
  return [
    ...first(config.ensemble, `Seed ${config.seed}`, 'realizations'),
    ...first(grid.times?.count, `At ${formatNumber(grid.times?.start ?? 0)} s`, 'times'),
    ...first(frequencies.length, `At ${formatFrequency(frequencies[0] ?? 0)}`, 'frequencies'),
    ...(frequencies.length === 1 ? [`At ${formatFrequency(frequencies[0])}.`] : []),
    ...(layers > 1 && kind === 'screen' ? [`Its ${layers} layers are summed.`] : []),
    ...(kind === 'screen' ? ['The screen is drawn further along the ray, clear of the tubes.'] : []),
  ];
}

/** Every product of a model, thinned to `budget` samples in all. A model without products shows its striations. */
export async function galleryOf(
  model: Model,
  fileName: string,
  source: RasterSource,
  budget: number,
): Promise<Gallery> {
  const { config } = model;
  const products = Object.entries(config.products);
  const { largestScale } = config.structure;
  const tubeBudget = Math.ceil(DEFAULT_TUBE_BUDGET * Math.min(1, FULL_EXHIBITS / products.length));
  const share = Math.max(1, Math.floor(budget / products.filter(([, { kind }]) => kind !== 'catalog').length));

  async function exhibitOf(name: string, product: ProductConfig): Promise<Exhibit> {
    const { kind } = product;
    if (kind === 'catalog') {
      const notes = ['The striations in a box round the rectangle of this catalog.'];
      const bounds = deepened(catalogCorners(model, product), largestScale);
      return { name, kind, notes, ...settingOf(model, bounds, 0, tubeBudget, notes) };
    }
    const grid = griddedBehind(config, product);
    const steps = stepsFor(grid.shape, share);
    const { raster, remarks } = await source(name, steps);
    const notes = [
      ...(raster ? [thinningNote(grid.shape, steps, share)] : []),
      ...selectionNotes(model, grid, kind),
      ...remarks,
    ];
    const setting = settingOf(
      model,
      deepened(gridCorners(grid), largestScale, kind === 'slice' ? BEHIND : undefined),
      grid.times?.start ?? 0,
      tubeBudget,
      notes,
    );
    return { name, kind, raster, ray: grid.kind === 'screen' ? grid.direction : undefined, notes, ...setting };
  }

  const exhibits: Exhibit[] = [];
  for (const [name, product] of products) exhibits.push(await exhibitOf(name, product));
  if (exhibits.length === 0) {
    const notes = ['The config has no products, so only its striations are shown.'];
    const setting = settingOf(model, boundsOf({ size: largestScale }), 0, tubeBudget, notes);
    exhibits.push({ name: 'striations', kind: 'structure', notes, ...setting });
  }
  return {
    title: config.title || fileName,
    fileName,
    summary: summaryOf(model),
    exhibits,
    earth: model.site && layOutEarth(model),
    warnings: model.warnings,
  };
}
