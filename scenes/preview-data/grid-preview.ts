// The preview of a product on a straight grid, or of a catalog.
import { sizeOf } from '../../src/arrays/boxes.js';
import { formatCount, formatLength } from '../../src/base/format.js';
import { InputError } from '../../src/base/input-error.js';
import type { Model } from '../../src/model/model.js';
import type { Vector3 } from '../../src/numerics/vector.js';
import type { CatalogConfig, Grid } from '../../src/sampling/parameters.js';
import { type Bounds, boundsAround, boundsOf, cornersOf, mapAxes } from '../frame.js';
import { positionAt } from '../raster.js';
import { layOutTubes } from '../tube-layout.js';
import {
  type FrameChoice,
  type FrameSource,
  griddedBehind,
  type GriddedProduct,
  type RasterProduct,
} from './frame-sources.js';
import { stepsFor, thinningNote } from './thinning.js';
import type { GridPreview, SceneBox } from './types.js';

/** One product's share of the page. */
export interface Budget {
  readonly samples: number;
  readonly tubes: number;
}

const MAX_TIMES = 24;
const MAX_FREQUENCIES = 6;
/** More times and frequencies are kept only while each picture still gets this many samples. */
const MIN_FRAME_SAMPLES = 2 ** 15;
/** Tubes in a curved field are large. If they would take more bytes than this, they are laid out for one time only. */
const MAX_TUBE_BYTES = 1e6;

/** A slice's box is moved down, west and north, so that most of it lies behind the slice as the camera first sees it. */
const BEHIND: Vector3 = [0.4, -0.4, -0.4];

/** Gives a flat or thin box some depth for the tubes to show in, and moves it by `shares` of the added depth. */
function deepened({ center, size }: Bounds, min: number, shares: Vector3 = [0, 0, 0]): Bounds {
  const longest = Math.max(...size) || min;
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

/** The box at each time. If the field cannot be traced over it, it gets no tubes, and a note says why. */
function boxesOf(model: Model, bounds: Bounds, times: readonly number[], budget: number, notes: string[]): SceneBox[] {
  const box = { bounds, fieldDirection: model.field.directionAt(bounds.center) };
  try {
    const first = layOutTubes(model, bounds, times[0], budget);
    const fitsAll = times.length * first.pieces.byteLength <= MAX_TUBE_BYTES;
    if (!fitsAll && times.length > 1) notes.push('Tubes are drawn at the first time only.');
    const later = times.slice(1).map((time) => (fitsAll ? layOutTubes(model, bounds, time, budget) : undefined));
    return [first, ...later].map((tubes) => ({ ...box, tubes }));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    notes.push(`No tubes are drawn: ${error.message}`);
    return times.map(() => box);
  }
}

/** Frequencies get their share of the budget first. Times are then spread evenly over the product's. */
function chooseFrames(grid: GriddedProduct, budget: number): FrameChoice {
  const room = Math.max(1, Math.floor(budget / Math.min(sizeOf(grid.shape), MIN_FRAME_SAMPLES)));
  const frequencies = Math.min(MAX_FREQUENCIES, room, (grid.kind === 'screen' && grid.frequencies.length) || 1);
  const count = grid.times?.count ?? 1;
  const timeStep = Math.ceil(count / Math.min(MAX_TIMES, Math.floor(room / frequencies)));
  const times = Math.ceil(count / timeStep);
  return {
    frequencies,
    times,
    timeStep,
    steps: stepsFor(grid.shape, Math.max(1, Math.floor(budget / (times * frequencies)))),
  };
}

function selectionNotes(grid: GriddedProduct, product: RasterProduct, choice: FrameChoice): string[] {
  const [frequencies, layers] = grid.kind === 'screen' ? [grid.frequencies.length, grid.layers] : [0, 1];
  const some = (kept: number, count: number, plural: string): string[] =>
    kept < count ? [`${kept} of its ${formatCount(count)} ${plural} can be shown.`] : [];
  return [
    ...some(choice.times, grid.times?.count ?? 1, 'times'),
    ...some(choice.frequencies, frequencies, 'frequencies'),
    ...(layers > 1 && product.kind === 'screen' ? [`Its ${layers} layers are summed.`] : []),
    ...(product.kind === 'screen' ? ['The screen is drawn further along the ray, clear of the tubes.'] : []),
    ...(product.kind === 'propagation'
      ? [`The receiver's plane is ${formatLength(product.distance)} along the ray, and is drawn nearer.`]
      : []),
  ];
}

export async function gridPreview(
  model: Model,
  name: string,
  product: RasterProduct,
  source: FrameSource,
  budget: Budget,
): Promise<GridPreview> {
  const grid = griddedBehind(model.config, product);
  const choice = chooseFrames(grid, budget.samples);
  const frames = await source(name, choice);
  const notes =
    frames.length > 0
      ? [thinningNote(grid.shape, choice.steps, budget.samples), ...selectionNotes(grid, product, choice)]
      : ['This wave is too large to propagate for a preview. Run the config, and preview its output.'];
  const { start = 0, step = 0 } = grid.times ?? {};
  const times = Array.from({ length: choice.times }, (_, k) => start + k * choice.timeStep * step);
  const { kind } = product;
  const bounds = deepened(
    gridCorners(grid),
    model.config.structure.largestScale,
    kind === 'slice' ? BEHIND : undefined,
  );
  return {
    name,
    kind,
    times: grid.times ? times : [],
    frequencies: grid.kind === 'screen' ? grid.frequencies.slice(0, choice.frequencies) : [],
    frames,
    boxes: boxesOf(model, bounds, times, budget.tubes, notes),
    ray: grid.kind === 'screen' ? grid.direction : undefined,
    notes,
  };
}

/** The tubes alone: round a catalog's rectangle, or with no catalog, in a cube as wide as the largest striation. */
export function tubePreview(model: Model, name: string, budget: Budget, catalog?: CatalogConfig): GridPreview {
  const size = model.config.structure.largestScale;
  const bounds = catalog ? deepened(catalogCorners(model, catalog), size) : boundsOf({ size });
  const notes = [
    catalog
      ? 'The striations in a box round the rectangle of this catalog.'
      : 'The config has no products, so only its striations are shown.',
  ];
  const boxes = boxesOf(model, bounds, [0], budget.tubes, notes);
  return { name, kind: catalog ? 'catalog' : 'structure', times: [], frequencies: [], frames: [], boxes, notes };
}
