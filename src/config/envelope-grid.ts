// The keys of an envelope from the user's own grid. The resolved config holds the grid in full.
import * as z from 'zod';
import { formatCount, formatLength, formatNumber } from '../base/format.js';
import { atKey, ConfigError, required } from '../base/input-error.js';
import type { EnvelopeGridConfig } from '../medium/envelopes/parameters.js';
import { median } from '../numerics/median.js';
import { choice, coordinate, extent, integer, list, mapping, measure, text } from './values.js';

/** The most values of b and w together. It keeps a resolved config within the limit on a config's size. */
export const MAX_GRID_VALUES = 2 ** 17;
/** The largest b and the largest w. */
const [MAX_CHANGE, MAX_WEIGHT] = [1000, 100];
/** Values from a file are rounded to this many decimals, which keeps the resolved config short. */
const DECIMALS = 5;

export const envelopeWeight = measure('number', 0, MAX_WEIGHT);

const name = text('the name of a dataset or a column');
const axis = z
  .union([list(coordinate, 2, MAX_GRID_VALUES), mapping({ start: coordinate, step: extent }), name])
  .optional();
const row = list(z.number({ error: 'expected a plain number.' }), 2, MAX_GRID_VALUES);
const values = z.union([list(row, 2, MAX_GRID_VALUES), name]).optional();

export const envelopeGridSchema = mapping({
  kind: z.literal('grid'),
  file: text('a path').optional().describe('An HDF5 or NetCDF-4 file, a .npy file, or a table.'),
  holds: choice('change', 'density', 'weight').optional().describe('What a file with one unnamed array holds.'),
  east: axis.describe('Of the columns: a list, { start, step }, or a name in the file.'),
  apexHeight: axis.describe('Of the rows, for a grid on the equatorial plane.'),
  north: axis.describe('Of the rows, for a grid across the field at high latitudes.'),
  lengthUnit: choice('m', 'km').optional().describe('Of axes in the file that state no unit.'),
  change: values.describe('b, the relative change of the background: a list of rows, or a name in the file.'),
  density: values.describe("In place of change. b is then the density over its row's median, less 1."),
  weight: values.describe('w, the factor on the striations. Default: from the gradient of b.'),
  transpose: z.boolean({ error: 'expected true or false.' }).optional().describe("The arrays' first index is east."),
  every: integer(1, 10_000).optional().describe('Keeps every nth row and column.'),
  gradientScale: extent.optional().describe('w is this length times the gradient of b, up to 1. Default: 50 km.'),
  periodic: z.boolean({ error: 'expected true or false.' }).default(false).describe('Repeats the grid to the east.'),
  floor: envelopeWeight.default(0).describe('The factor on the striations outside the grid.'),
});

export type ParsedEnvelopeGrid = z.output<typeof envelopeGridSchema>;
type Rows = readonly (readonly number[])[];

/** What a file gives for the keys of a grid: axes in metres, and arrays as lists of rows. */
export type EnvelopeFileContents = Partial<
  Record<'east' | 'apexHeight' | 'north', readonly number[]> &
    Record<'change' | 'density' | 'weight', Rows> & { transpose: boolean }
>;

export interface EnvelopeFiles {
  /** Reads what the keys name in a file, or else what the file holds under the keys' own names. */
  envelope(source: ParsedEnvelopeGrid & { file: string }): EnvelopeFileContents;
}

const ARRAYS = ['change', 'density', 'weight'] as const;
const RANGES = { change: [-1, MAX_CHANGE], density: [0, 1e20], weight: [0, MAX_WEIGHT] } as const;
const HINTS = {
  change: 'b is relative: −0.6 is a depletion of 60%. For electron densities, use the key density.',
  density: 'Give densities themselves, not their logarithms, and fill any gaps.',
  weight: 'w multiplies the striations: 0 for none, and 1 for the stated spectrum.',
};

function withoutName<Value>(value: Value | string, key: string): Value {
  if (typeof value !== 'string') return value;
  throw new ConfigError(
    ['envelope', key],
    'a name needs a file to look in. Add the key file, or write out the values.',
  );
}

function checkRows(rows: Rows, key: (typeof ARRAYS)[number], shape: readonly number[]): void {
  const [min, max] = RANGES[key];
  const ragged = rows.findIndex((row) => row.length !== shape[1]);
  if (rows.length !== shape[0] || ragged >= 0) {
    const found = ragged < 0 ? `${rows.length} rows` : `${rows[ragged].length} values in row ${ragged}`;
    throw new ConfigError(['envelope', key], `it has ${found}, but the grid is ${shape.join(' × ')}. Make them agree.`);
  }
  rows.forEach((row, i) => {
    const j = row.findIndex((value) => !(value >= min && value <= max));
    if (j < 0) return;
    const range = `${formatNumber(min)} to ${formatNumber(max)}`;
    throw new ConfigError(['envelope', key], `row ${i}, column ${j} is ${row[j]}, outside ${range}. ${HINTS[key]}`);
  });
}

/** The places along an axis, and the indices that put them in rising order with only every nth kept. */
function resolveAxis(
  given: ParsedEnvelopeGrid['east'],
  key: string,
  count: number,
  every: number,
): { places: number[]; indices: number[] } {
  const path = ['envelope', key];
  const axis = required(withoutName(given, key), path, 'Give a list, { start, step }, or its name in the file.');
  const all = 'step' in axis ? Array.from({ length: count }, (_, k) => axis.start + k * axis.step) : axis;
  if (all.length !== count) {
    throw new ConfigError(path, `${all.length} places for ${count} values. Check the axis, or set transpose: true.`);
  }
  const direction = Math.sign(all[1] - all[0]);
  const at = all.findIndex((place, k) => k > 0 && !((place - all[k - 1]) * direction > 0));
  if (at >= 0) throw new ConfigError(path, `${all[at]} follows ${all[at - 1]}. An axis must only rise, or only fall.`);
  const indices = all.map((_, k) => (direction > 0 ? k : count - 1 - k)).filter((_, k) => k % every === 0);
  if (indices.length < 2) throw new ConfigError(path, 'the grid needs at least two rows and two columns.');
  return { places: indices.map((k) => all[k]), indices };
}

/** Most of a row lies outside bubbles, so its median is the undisturbed density at that height. */
function changeFromDensity(density: Rows): Rows {
  const largest = density.reduce((max, row) => row.reduce((a, b) => Math.max(a, b), max), 0);
  if (largest < 100) {
    throw new ConfigError(['envelope', 'density'], `its largest value is ${formatNumber(largest)}. ${HINTS.density}`);
  }
  return density.map((row) => {
    const undisturbed = median(row);
    return row.map((value) => (undisturbed > 0 ? Math.min(MAX_CHANGE, value / undisturbed - 1) : 0));
  });
}

function checkSize(rows: number, columns: number, arrays: number, every: number): void {
  const count = rows * columns * arrays;
  if (count <= MAX_GRID_VALUES) return;
  throw new ConfigError(
    ['envelope'],
    `a grid of ${rows} × ${columns} holds ${formatCount(count)} values; the limit is ${formatCount(MAX_GRID_VALUES)}. ` +
      `Crop it, or thin it with every: ${Math.ceil(1.02 * every * Math.sqrt(count / MAX_GRID_VALUES))}.`,
  );
}

export function resolveEnvelopeGrid(parsed: ParsedEnvelopeGrid, files: EnvelopeFiles): EnvelopeGridConfig {
  const { file, every = 1, periodic, floor } = parsed;
  const read = file === undefined ? {} : atKey(['envelope', 'file'], () => files.envelope({ ...parsed, file }));
  const grid = { ...parsed, ...read };
  const [change, density, weight] = ARRAYS.map((key) => withoutName(grid[key], key));
  if (change && density) throw new ConfigError(['envelope', 'density'], 'give this or change, not both.');
  if (grid.apexHeight && grid.north) throw new ConfigError(['envelope', 'north'], 'give this or apexHeight, not both.');
  if (weight && grid.gradientScale)
    throw new ConfigError(['envelope', 'gradientScale'], 'give this or weight, not both.');
  const first = required(change ?? density ?? weight, ['envelope', 'change'], 'Give it, density or weight, or a file.');
  const shape = [first.length, first[0]?.length ?? 0];
  [change, density, weight].forEach((rows, k) => rows && checkRows(rows, ARRAYS[k], shape));

  const rowKey = grid.north ? 'north' : 'apexHeight';
  const [height, width] = grid.transpose ? shape.toReversed() : shape;
  const rows = resolveAxis(grid[rowKey], rowKey, height, every);
  const columns = resolveAxis(grid.east, 'east', width, every);
  checkSize(rows.places.length, columns.places.length, Number(!!(change ?? density)) + Number(!!weight), every);
  if (rowKey === 'apexHeight' && rows.places.at(-1)! < 50e3) {
    throw new ConfigError(
      ['envelope', rowKey],
      `the highest row is at ${formatLength(rows.places.at(-1)!)}, below the ionosphere. Are the axes in km?`,
    );
  }
  const picked = (all: Rows): Rows =>
    rows.indices.map((i) => columns.indices.map((j) => (grid.transpose ? all[j][i] : all[i][j])));
  const rounded = (all: Rows): Rows =>
    file === undefined && !density ? all : all.map((row) => row.map((value) => Number(value.toFixed(DECIMALS))));
  return {
    kind: 'grid',
    east: columns.places,
    [rowKey]: rows.places,
    change: density ? rounded(changeFromDensity(picked(density))) : change && rounded(picked(change)),
    weight: weight && rounded(picked(weight)),
    gradientScale: weight ? undefined : (grid.gradientScale ?? 50e3),
    periodic,
    floor,
  };
}
