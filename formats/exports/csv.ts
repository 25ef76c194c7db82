// A table with a row for each sample, and a column for each variable, frequency and layer.
import { cellCount, cellOf, sizeOf, slabOf, wholeBox } from '../../src/arrays/boxes.js';
import type { Box, FloatArray } from '../../src/arrays/quantity.js';
import { InputError } from '../../src/base/input-error.js';
import { epochOf } from '../plots/grid-plot.js';
import { type Chunk, type Draft, streamedDraft } from './draft.js';
import { arraysOnOneGrid, keepAxes } from './format-limits.js';
import { shapeOf, type Source, type SourceArray, type SourceAxis, stepOf } from './source.js';
import { splitAlong } from './split.js';
import { startOf, utcFormatter } from './utc.js';

/** How many values are read at once, and how many are turned into text at once. */
const SLAB_VALUES = 2 ** 21;
const TEXT_VALUES = 2 ** 14;
const TYPICAL_CHARACTERS = 12;

/** The table runs through every sample of these axes, and of one axis of a flat grid. */
const ROW_AXES = ['seed', 'time', 'receiver', 'source', 'height', 'latitude'];

/** An observation's table holds these, unless the user names others. */
export const observationColumns = ({ arrays }: Source): string[] => [
  ...['amplitude', 'phase', 'tec'],
  ...arrays.map(({ name }) => name).filter((name) => name === 'total_tec'),
];

/** Users' own text never reaches a heading, but a damaged file's might. */
function heading({ name, units }: Pick<SourceAxis, 'name' | 'units'>): string {
  return (units === '1' ? name : `${name} (${units})`).replace(/^\W|[",\r\n]/g, '_');
}

/** Quotes a name as RFC 4180 asks. An apostrophe goes before one that a spreadsheet would run as a formula. */
function textCell(name: string): string {
  const text = /^[=+\-@\t\r]/.test(name) ? `'${name}` : name;
  return /[",;#\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Nine digits are enough to read a float32 back exactly. */
function float32Cell(value: number): string {
  const rounded = Number(value.toPrecision(9));
  return Math.abs(value) >= 1e9 ? rounded.toExponential() : String(rounded);
}

/** The columns that say where a row lies on one axis. `cellsOf` gives their text for each sample of a range. */
interface AxisColumns {
  readonly headings: readonly string[];
  cellsOf(start: number, count: number): (k: number) => string;
}

function axisColumns(axis: SourceAxis): AxisColumns {
  const { name, units, labels } = axis;
  if (labels) {
    const cells = labels.map(textCell);
    return { headings: [heading(axis)], cellsOf: (start) => (k) => cells[start + k] };
  }
  const cellsWith = (format: (value: number) => string) => (start: number, count: number) => {
    const values = axis.read(start, count);
    return (k: number) => format(values[k]);
  };
  const epoch = epochOf(units);
  if (epoch === undefined) return { headings: [heading(axis)], cellsOf: cellsWith(String) };
  const isWhole = (seconds: number): boolean => Math.abs(1e3 * seconds - Math.round(1e3 * seconds)) < 1e-6;
  const digits = [...axis.read(0, Math.min(1, axis.length)), stepOf(axis) ?? 0].every(isWhole) ? 3 : 6;
  const utc = utcFormatter(startOf(new Date(epoch).toISOString()), digits);
  return { headings: ['utc', heading({ name, units: 's' })], cellsOf: cellsWith((time) => `${utc(time)},${time}`) };
}

function columnsOf(source: Source): SourceArray[] {
  const arrays = arraysOnOneGrid(source, '.csv');
  const own = arrays[0].axes;
  const line = own.findLast(({ length, direction }) => direction && length > 1) ?? own.at(-1);
  if (!line) throw new InputError(`.csv holds a line, but no axis of ${arrays[0].name} is left. Pick fewer indices.`);
  const inColumns = ['frequency', 'layer'].filter((name) => name !== line.name);
  const canHold = ({ name }: SourceAxis): boolean => [...ROW_AXES, line.name, ...inColumns].includes(name);
  const limit = `.csv holds a line, here along ${line.name}`;
  return arrays.flatMap((array) => splitAlong(keepAxes(array, canHold, limit), inColumns));
}

function* rowsOf(
  axes: readonly AxisColumns[],
  columns: readonly SourceArray[],
  box: Box,
  skipsEmpty: boolean,
): Iterable<Chunk> {
  const coordinates = axes.map((axis, k) => axis.cellsOf(box.start[k], box.shape[k]));
  const values: FloatArray[] = columns.map((column) => column.read(box));
  const formats = columns.map(({ precision }) => (precision === 'float32' ? float32Cell : String));
  const perText = Math.ceil(TEXT_VALUES / columns.length);
  let [text, written] = ['', 0];
  for (let row = 0; row < values[0].length; row++) {
    if (skipsEmpty && values.every((column) => Number.isNaN(column[row]))) continue;
    let line = '';
    for (let axis = coordinates.length - 1, rest = row; axis >= 0; rest = Math.floor(rest / box.shape[axis--])) {
      line = `${coordinates[axis](rest % box.shape[axis])},${line}`;
    }
    for (let k = 0; k < values.length; k++) line += formats[k](values[k][row]) + (k + 1 < values.length ? ',' : '\n');
    text += line;
    if (++written % perText !== 0) continue;
    yield [text, row / values[0].length];
    text = '';
  }
  yield [text, 1];
}

export function draftCsv(source: Source): Draft {
  const columns = columnsOf(source);
  const axes = columns[0].axes.map(axisColumns);
  const headings = [...axes.flatMap((axis) => axis.headings), ...columns.map(heading)];
  const whole = wholeBox(shapeOf(columns[0]));
  const slab = slabOf(whole.shape, SLAB_VALUES / columns.length);
  // NaN pads an ensemble's catalogs to one length, and marks a source that is out of view.
  const skipsEmpty = ['catalog', 'observation'].includes(source.kind);
  // Over a night, a satellite is in view for about a third of the time.
  const rows = sizeOf(whole.shape) / (source.kind === 'observation' ? 3 : 1);
  return streamedDraft(TYPICAL_CHARACTERS * headings.length * (1 + rows), function* (): Iterable<Chunk> {
    yield [`${headings.join(',')}\n`, 0];
    const count = cellCount(whole, slab);
    for (let index = 0; index < count; index++) {
      for (const [text, done] of rowsOf(axes, columns, cellOf(whole, slab, index), skipsEmpty))
        yield [text, (index + done) / count];
    }
  });
}
