// VTK's structured grid. It stores the position of every point, so all filters place a rotated or curved grid rightly.
import { sizeOf } from '../../src/arrays/boxes.js';
import type { Box } from '../../src/arrays/quantity.js';
import { placeToEcef, topocentricFrame } from '../../src/geometry/earth.js';
import { addScaled, cross, dot, type Vector3 } from '../../src/numerics/vector.js';
import type { Draft } from './draft.js';
import { type ArrayPiece, inCOrder } from './pieces.js';
import { configOf, type Source, type SourceAxis } from './source.js';
import { flatGridOf } from './vtk-grid.js';
import { draftVtk, spatialArrays, type VtkDataset } from './vtk-xml.js';

interface Placement extends Pick<VtkDataset, 'axes'> {
  /** The topocentric position of the point with these indices on VTK's axes, in metres. */
  positionAt(i: number, j: number, k: number): Vector3;
}

const GEODETIC_AXES = ['longitude', 'latitude', 'height'];

function flatPlacement(own: readonly SourceAxis[], source: Source): Placement {
  const grid = flatGridOf(own, source);
  const [a, b, c] = grid.axes;
  // VTK gives the cells of a left-handed grid negative volumes.
  const axes = dot(cross(a.direction, b.direction), c.direction) > 0 ? [a, b, c] : [b, a, c];
  const positionAt = (...indices: number[]): Vector3 =>
    axes.reduce((point, { direction, spacing }, k) => addScaled(point, direction, indices[k] * spacing), grid.origin);
  return { axes, positionAt };
}

/** A map of TEC has no height of its own, and is put at the site's. */
function geodeticPlacement(own: readonly SourceAxis[], source: Source): Placement {
  const site = configOf(source, '.vts places a geodetic grid around the site').site!;
  const frame = topocentricFrame(site);
  const known = [...own, ...(source.fixed ?? [])];
  const values = GEODETIC_AXES.map((name) => {
    const axis = known.find((each) => each.name === name);
    return axis?.read(0, axis.length) ?? [site.height];
  });
  return {
    axes: GEODETIC_AXES.map((name) => own.find((axis) => axis.name === name) ?? { length: 1 }),
    positionAt: (i, j, k) =>
      frame.fromEcef(placeToEcef({ longitude: values[0][i], latitude: values[1][j], height: values[2][k] })),
  };
}

function pointsOf({ axes, positionAt }: Placement): ArrayPiece {
  const indexAxis = (length: number): SourceAxis => ({
    ...{ name: 'index', units: '1', length },
    read: (start, count) => new Float64Array(count).map((_, k) => start + k),
  });
  function read({ start, shape }: Box): Float64Array {
    const values = new Float64Array(sizeOf(shape));
    for (let k = 0, at = 0; k < shape[0]; k++) {
      for (let j = 0; j < shape[1]; j++) {
        for (let i = 0; i < shape[2]; i++) {
          const position = positionAt(start[2] + i, start[1] + j, start[0] + k);
          for (let part = 0; part < shape[3]; part++) values[at++] = position[start[3] + part];
        }
      }
    }
    return values;
  }
  const lengths = [...axes.map(({ length }) => length).toReversed(), 3];
  return inCOrder({ name: 'Points', units: 'm', precision: 'float64', axes: lengths.map(indexAxis), read });
}

export function draftVts(source: Source): Draft {
  const isInSpace = ({ name, direction }: SourceAxis): boolean =>
    direction !== undefined || GEODETIC_AXES.includes(name);
  const arrays = spatialArrays(source, '.vts', isInSpace);
  const placement = (source.kind === 'geodetic' ? geodeticPlacement : flatPlacement)(arrays[0].axes, source);
  return draftVtk(arrays, { type: 'StructuredGrid', axes: placement.axes, points: pointsOf(placement) });
}
