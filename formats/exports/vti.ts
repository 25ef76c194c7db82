// VTK's XML image data, with raw appended arrays. Points lie at their topocentric positions, in metres.
import { InputError } from '../../src/base/input-error.js';
import { addScaled, cross, dot, norm, normalized, type Vector3 } from '../../src/numerics/vector.js';
import { byteLength, type Draft, draftOf, type Piece } from './pieces.js';
import { arraysOnOneGrid, keepAxes } from './selection.js';
import { splitAlong } from './series.js';
import { firstValue, type Source, type SourceArray, type SourceAxis } from './source.js';

/** One of VTK's three axes. Those that the product lacks have no name, and one point. */
interface ImageAxis {
  readonly name?: string;
  readonly direction: Vector3;
  readonly length: number;
  readonly spacing: number;
}

const FRAME: readonly Vector3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** Where the first sample lies. Layers lie along the ray, and x, y and z hold the coordinate itself. */
function originOf(axes: readonly SourceAxis[], { attributes }: Source): Vector3 {
  const center = attributes.center as Vector3;
  return axes.reduce((point, axis) => {
    const direction = axis.name === 'layer' ? (attributes.direction as Vector3) : axis.direction;
    const atCenter = ['x', 'y', 'z'].includes(axis.name) ? center['xyz'.indexOf(axis.name)] : 0;
    return direction ? addScaled(point, direction, firstValue(axis) - atCenter) : point;
  }, center);
}

function imageAxis({ name, length, direction }: SourceAxis, { attributes }: Source): ImageAxis {
  if (!direction) {
    return {
      name,
      length,
      direction: attributes.direction as Vector3,
      spacing: (attributes.length as number) / length,
    };
  }
  const k = (attributes.axis_vectors as Vector3[]).findIndex((vector) => dot(vector, direction) > 0.5);
  return { name, length, direction, spacing: (attributes.spacing as number[])[k] };
}

/** A grid along x, y and z keeps VTK's own axes, so that it also suits readers that ignore Direction. */
function completed(axes: readonly ImageAxis[]): ImageAxis[] {
  const spare = (direction: Vector3): ImageAxis => ({ direction, length: 1, spacing: 1 });
  const aligned = FRAME.map((unit) => axes.find(({ direction }) => dot(direction, unit) === 1) ?? spare(unit));
  if (axes.every((axis) => aligned.includes(axis))) return aligned;
  const [first] = axes;
  const leastAlike = FRAME.find((unit) => Math.abs(dot(unit, first.direction)) < 0.6)!;
  const second = axes[1] ?? spare(normalized(cross(first.direction, leastAlike)));
  const normal = cross(first.direction, second.direction);
  if ((axes[2] ? Math.abs(dot(normal, axes[2].direction)) : norm(normal)) < 1e-6) {
    throw new InputError('.vti cannot stack layers whose ray runs along the screen. Pick one with --index layer=0.');
  }
  return [first, second, axes[2] ?? spare(normalized(normal))];
}

const escaped = (text: string): string => text.replace(/[^\w .+/-]/gu, (letter) => `&#${letter.codePointAt(0)};`);

function dataArray({ name, units, precision }: SourceArray, offset: number): string {
  const type = precision === 'float64' ? 'Float64' : 'Float32';
  return `        <DataArray type="${type}" Name="${escaped(name)}" format="appended" offset="${offset}">
          <InformationKey name="UNITS_LABEL" location="vtkDataArray">${escaped(units)}</InformationKey>
        </DataArray>\n`;
}

/** VTK writes text as the codes of its bytes, closed by a zero. */
const textField = (name: string, text: string): string =>
  `      <Array type="String" Name="${escaped(name)}" NumberOfTuples="1" format="ascii">${[...Buffer.from(text), 0].join(' ')}</Array>\n`;

export function draftVti(source: Source): Draft {
  if (!source.arrays[0].axes.some(({ direction }) => direction)) {
    throw new InputError(
      `.vti holds values on a grid in space, which ${source.arrays[0].name} of ${source.name} is not. Export to .csv or .mat.`,
    );
  }
  const isSpatial = ({ name, length, direction }: SourceAxis): boolean =>
    !!direction || (name === 'layer' && length > 1);
  const arrays = arraysOnOneGrid(source, '.vti')
    .flatMap((array) => splitAlong(array, ['frequency']))
    .map((array) => keepAxes(array, isSpatial, '.vti holds one time of one realization'));
  const own = arrays[0].axes;
  const layersLast = own.toSorted((a, b) => Number(!a.direction) - Number(!b.direction));
  const axes = completed(layersLast.map((axis) => imageAxis(axis, source)));
  const order = axes.flatMap(({ name }) => (name ? own.findIndex((axis) => axis.name === name) : [])).toReversed();
  const blocks = arrays.map((array): Piece[] => [
    new Uint8Array(BigUint64Array.of(BigInt(byteLength([{ array, order }]))).buffer),
    { array, order },
  ]);
  const extent = axes.map(({ length }) => `0 ${length - 1}`).join(' ');
  const origin = originOf([...own, ...(source.fixed ?? [])], source).join(' ');
  const direction = [0, 1, 2].flatMap((row) => axes.map((axis) => axis.direction[row])).join(' ');
  const fields = [
    textField('frame', 'x down, y east, z south; metres'),
    ...arrays.map(({ name, units }) => textField(`${name}_units`, units)),
  ];
  const header = `<?xml version="1.0"?>
<VTKFile type="ImageData" version="1.0" byte_order="LittleEndian" header_type="UInt64">
  <ImageData WholeExtent="${extent}" Origin="${origin}" Spacing="${axes.map(({ spacing }) => spacing).join(' ')}" Direction="${direction}">
    <FieldData>
${fields.join('')}    </FieldData>
    <Piece Extent="${extent}">
      <PointData Scalars="${escaped(arrays[0].name)}">
${arrays.map((array, k) => dataArray(array, byteLength(blocks.slice(0, k).flat()))).join('')}      </PointData>
    </Piece>
  </ImageData>
  <AppendedData encoding="raw">
    _`;
  return draftOf([Buffer.from(header), ...blocks.flat(), Buffer.from('\n  </AppendedData>\n</VTKFile>\n')]);
}
