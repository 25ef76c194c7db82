// What VTK's XML formats share: arrays of point data, whose raw values are appended to the XML.
import { InputError } from '../../src/base/input-error.js';
import type { Draft } from './draft.js';
import { arraysOnOneGrid, keepAxes } from './format-limits.js';
import { type ArrayPiece, byteLength, draftOf, type Piece } from './pieces.js';
import type { Source, SourceArray, SourceAxis } from './source.js';
import { splitAlong } from './split.js';

/** One array for each variable and frequency, with only the axes that lie in space. */
export function spatialArrays(source: Source, ending: string, isInSpace: (axis: SourceAxis) => boolean): SourceArray[] {
  const [main] = source.arrays;
  if (!main.axes.some(isInSpace)) {
    throw new InputError(
      `${ending} holds values on a grid in space, which ${main.name} of ${source.name} is not. Export to .csv or .mat.`,
    );
  }
  const canHold = (axis: SourceAxis): boolean => isInSpace(axis) || (axis.name === 'layer' && axis.length > 1);
  return arraysOnOneGrid(source, ending)
    .flatMap((array) => splitAlong(array, ['frequency']))
    .map((array) => keepAxes(array, canHold, `${ending} holds one time of one realization`));
}

const escaped = (text: string): string => text.replace(/[^\w .+/-]/gu, (letter) => `&#${letter.codePointAt(0)};`);

function dataArray({ name, units, precision }: SourceArray, offset: number, more = ''): string {
  const type = precision === 'float64' ? 'Float64' : 'Float32';
  return `        <DataArray type="${type}" Name="${escaped(name)}"${more} format="appended" offset="${offset}">
          <InformationKey name="UNITS_LABEL" location="vtkDataArray">${escaped(units)}</InformationKey>
        </DataArray>\n`;
}

/** VTK writes text as the codes of its bytes, closed by a zero. */
const textField = (name: string, text: string): string =>
  `      <Array type="String" Name="${escaped(name)}" NumberOfTuples="1" format="ascii">${[...Buffer.from(text), 0].join(' ')}</Array>\n`;

export interface VtkDataset {
  readonly type: 'ImageData' | 'StructuredGrid';
  /** VTK's three axes, the fastest first. Each is named after the arrays' axis that it is, if there is one. */
  readonly axes: readonly { readonly name?: string; readonly length: number }[];
  /** More XML attributes of the dataset. */
  readonly placement?: string;
  /** The position of every point, for a structured grid. */
  readonly points?: ArrayPiece;
}

export function draftVtk(arrays: readonly SourceArray[], { type, axes, placement = '', points }: VtkDataset): Draft {
  const own = arrays[0].axes.map(({ name }) => name);
  const order = axes.flatMap(({ name }) => (name ? own.indexOf(name) : [])).toReversed();
  const blocks = [...arrays.map((array) => ({ array, order })), ...(points ? [points] : [])].map((piece): Piece[] => [
    new Uint8Array(BigUint64Array.of(BigInt(byteLength([piece]))).buffer),
    piece,
  ]);
  const offsetOf = (block: number): number => byteLength(blocks.slice(0, block).flat());
  const extent = axes.map(({ length }) => `0 ${length - 1}`).join(' ');
  const fields = [
    textField('frame', 'x down, y east, z south; metres'),
    ...arrays.map(({ name, units }) => textField(`${name}_units`, units)),
  ];
  const positions = points
    ? `      <Points>\n${dataArray(points.array, offsetOf(arrays.length), ' NumberOfComponents="3"')}      </Points>\n`
    : '';
  const header = `<?xml version="1.0"?>
<VTKFile type="${type}" version="1.0" byte_order="LittleEndian" header_type="UInt64">
  <${type} WholeExtent="${extent}"${placement}>
    <FieldData>
${fields.join('')}    </FieldData>
    <Piece Extent="${extent}">
      <PointData Scalars="${escaped(arrays[0].name)}">
${arrays.map((array, k) => dataArray(array, offsetOf(k))).join('')}      </PointData>
${positions}    </Piece>
  </${type}>
  <AppendedData encoding="raw">
    _`;
  return draftOf([Buffer.from(header), ...blocks.flat(), Buffer.from('\n  </AppendedData>\n</VTKFile>\n')]);
}
