// A row for each sample of a line, and for each seed and time; a column for each variable, frequency and layer.
import { cellCount, cellOf, sizeOf, slabOf, wholeBox } from '../../src/arrays/boxes.js';
import type { Box, FloatArray } from '../../src/arrays/quantity.js';
import { InputError } from '../../src/base/input-error.js';
import { type Draft, writeAt } from './pieces.js';
import { arraysOnOneGrid, keepAxes } from './selection.js';
import { splitAlong } from './series.js';
import { shapeOf, type Source, type SourceArray, type SourceAxis } from './source.js';

/** Values that are read at once, and that are turned to text at once. */
const SLAB_VALUES = 2 ** 21;
const TEXT_VALUES = 2 ** 14;
const TYPICAL_CHARACTERS = 12;

/** Users' own text never reaches a heading, but a damaged file's might. */
function heading({ name, units }: SourceArray | SourceAxis): string {
  return (units === '1' ? name : `${name} (${units})`).replace(/^\W|[",\r\n]/g, '_');
}

/** Nine digits bring a float32 back exactly. */
function shortText(value: number): string {
  const rounded = Number(value.toPrecision(9));
  return Math.abs(value) >= 1e9 ? rounded.toExponential() : String(rounded);
}

function columnsOf(source: Source): SourceArray[] {
  const arrays = arraysOnOneGrid(source, '.csv');
  const own = arrays[0].axes;
  const line = own.findLast(({ length, direction }) => direction && length > 1) ?? own.at(-1);
  if (!line) throw new InputError(`.csv holds a line, but no axis of ${arrays[0].name} is left. Pick fewer indices.`);
  const inRows = ({ name }: SourceAxis): boolean => ['seed', 'time', line.name].includes(name);
  const inColumns = ['frequency', 'layer'].filter((name) => name !== line.name);
  return arrays.flatMap((array) =>
    splitAlong(
      keepAxes(
        array,
        (axis) => inRows(axis) || inColumns.includes(axis.name),
        `.csv holds a line, here along ${line.name}`,
      ),
      inColumns,
    ),
  );
}

function* textOf(columns: readonly SourceArray[], box: Box, skipsPadding: boolean): Iterable<string> {
  const coordinates = columns[0].axes.map((axis, k) => axis.read(box.start[k], box.shape[k]));
  const values: FloatArray[] = columns.map((column) => column.read(box));
  const formats = columns.map(({ precision }) => (precision === 'float32' ? shortText : String));
  const perText = Math.ceil(TEXT_VALUES / columns.length);
  let text = '';
  for (let row = 0; row < values[0].length; row++) {
    if (skipsPadding && Number.isNaN(values[0][row])) continue;
    let line = '';
    for (let axis = coordinates.length - 1, rest = row; axis >= 0; rest = Math.floor(rest / box.shape[axis--])) {
      line = `${coordinates[axis][rest % box.shape[axis]]},${line}`;
    }
    for (let k = 0; k < values.length; k++) line += formats[k](values[k][row]) + (k + 1 < values.length ? ',' : '\n');
    text += line;
    if (row % perText !== 0) continue;
    yield text;
    text = '';
  }
  yield text;
}

export function draftCsv(source: Source): Draft {
  const columns = columnsOf(source);
  const headings = [...columns[0].axes, ...columns].map(heading);
  const whole = wholeBox(shapeOf(columns[0]));
  const slab = slabOf(whole.shape, SLAB_VALUES / columns.length);
  return {
    bytes: TYPICAL_CHARACTERS * headings.length * sizeOf(whole.shape),
    *write(descriptor) {
      let position = 0;
      const append = (text: string): void => {
        const bytes = Buffer.from(text);
        writeAt(descriptor, bytes, position);
        position += bytes.length;
      };
      append(`${headings.join(',')}\n`);
      const count = cellCount(whole, slab);
      for (let index = 0; index < count; index++) {
        // An ensemble's catalogs are padded to one length with NaN.
        for (const text of textOf(columns, cellOf(whole, slab, index), source.kind === 'catalog')) {
          append(text);
          yield index / count;
        }
      }
    },
  };
}
