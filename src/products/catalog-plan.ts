import { wholeBox } from '../arrays/boxes.js';
import { formatCount } from '../base/format.js';
import { InputError } from '../base/input-error.js';
import { LIMITS } from '../base/limits.js';
import { Placement } from '../medium/placement.js';
import { STRIATION_FIELDS, StriationList } from '../medium/striation-list.js';
import type { Population } from '../medium/population.js';
import { areaOf, type SearchRegion } from '../medium/search-region.js';
import { contract, stretch } from '../medium/sheets.js';
import type { CatalogConfig } from '../sampling/parameters.js';
import type { ProductPlan } from './plan.js';

const COLUMNS = [
  { name: 'u', units: 'm', label: 'centre in u' },
  { name: 'v', units: 'm', label: 'centre in v' },
  { name: 'scale', units: 'm', label: 'full width' },
  { name: 'amplitude', units: 'm-3', label: 'signed peak density' },
] as const;

/** The cost of one striation: to draw it, and to hold it in the search's list and in the four columns. */
const [SECONDS_PER_STRIATION, BYTES_PER_STRIATION] = [1.5e-7, 100];

/** The catalog's rectangle in the coordinates in which striations are placed, which sheets contract. */
function searchRegionOf({ sheets }: Population, { u, v }: CatalogConfig): SearchRegion {
  // The margin keeps rounding from losing a striation. The exact test of the half-open rectangle comes later.
  const margin = 1e-9 * Math.max(...[...u, ...v].map(Math.abs));
  const middle = contract(sheets, [(u[0] + u[1]) / 2, (v[0] + v[1]) / 2, 0]);
  const [first, second] = [contract(sheets, [(u[1] - u[0]) / 2, 0, 0]), contract(sheets, [0, (v[1] - v[0]) / 2, 0])];
  return { u: middle[0], v: middle[1], spans: [first[0], first[1], second[0], second[1]], margin };
}

/** Visits the striations whose centres lie in the rectangle, largest first, as offsets into a list's values. */
function forEachCentre(
  placement: Placement,
  product: CatalogConfig,
  visit: (values: Float64Array, at: number) => void,
): void {
  const { u, v } = product;
  const [{ population }, list] = [placement, new StriationList()];
  for (const level of population.levels.keys()) {
    list.count = 0;
    placement.collect(level, searchRegionOf(population, product), list, 0);
    const { values } = list;
    for (let at = 0; at < list.count * STRIATION_FIELDS; at += STRIATION_FIELDS) {
      if (population.sheets) [values[at], values[at + 1]] = stretch(population.sheets, [values[at], values[at + 1], 0]);
      if (values[at] >= u[0] && values[at] < u[1] && values[at + 1] >= v[0] && values[at + 1] < v[1]) visit(values, at);
    }
  }
}

function checkCount(population: Population, product: CatalogConfig): void {
  const expected = population.levels.reduce(
    (sum, { numberDensity }) =>
      sum + numberDensity * areaOf(searchRegionOf(population, product), 1 / Math.sqrt(numberDensity)),
    0,
  );
  if (expected <= LIMITS.catalogStriations) return;
  throw new InputError(
    `the rectangle holds about ${formatCount(expected)} striations; the limit is ` +
      `${formatCount(LIMITS.catalogStriations)}. Narrow u or v, or use fewer levels.`,
  );
}

/** With several seeds the columns are as long as the longest catalog, and NaN pads the others. */
export function planCatalog(population: Population, product: CatalogConfig, seeds: readonly number[]): ProductPlan {
  checkCount(population, product);
  const length = seeds.reduce((longest, seed) => {
    let count = 0;
    forEachCentre(new Placement(population, seed), product, () => count++);
    return Math.max(longest, count);
  }, 0);
  const axes = [{ name: 'striation', units: '1', length, valueAt: (index: number) => index }];
  return {
    kind: 'catalog',
    attributes: { u_range: product.u, v_range: product.v },
    signal: 'amplitude',
    variables: COLUMNS.map((column) => ({ ...column, precision: 'float64', axes })),
    warnings: [],
    partCount: 1,
    cost: () => ({ seconds: SECONDS_PER_STRIATION * length, bytes: BYTES_PER_STRIATION * length }),
    regionsOf: () => COLUMNS.map(({ name }) => ({ variable: name, box: wholeBox([length]) })),
    async computePart(_, seed) {
      const data = COLUMNS.map(() => new Float64Array(length).fill(NaN));
      const [u, v, scale, amplitude] = data;
      let count = 0;
      forEachCentre(new Placement(population, seed), product, (values, at) => {
        u[count] = values[at];
        v[count] = values[at + 1];
        scale[count] = 2 * values[at + 2];
        amplitude[count++] = values[at + 3];
      });
      return { data };
    },
  };
}
