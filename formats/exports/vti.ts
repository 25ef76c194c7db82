// VTK's image data: a flat grid that is placed by its origin, its spacing and a rotation.
import { InputError } from '../../src/base/input-error.js';
import { dot } from '../../src/numerics/vector.js';
import type { ExportPlan } from './draft.js';
import type { Source } from './source.js';
import { flatGridOf, FRAME } from './vtk-grid.js';
import { draftVtk, spatialArrays } from './vtk-xml.js';

export function planVti(source: Source, path: string): ExportPlan {
  if (source.kind === 'geodetic')
    throw new InputError(`.vti holds a flat grid, but ${source.name} follows the curve of the Earth. Export to .vts.`);
  const arrays = spatialArrays(source, '.vti', ({ direction }) => direction !== undefined);
  const { origin, axes } = flatGridOf(arrays[0].axes, source);
  const spacing = axes.map((axis) => axis.spacing);
  const rotation = [0, 1, 2].flatMap((row) => axes.map(({ direction }) => direction[row]));
  const placement = ` Origin="${origin.join(' ')}" Spacing="${spacing.join(' ')}" Direction="${rotation.join(' ')}"`;
  const isRotated = axes.some(({ direction }, k) => dot(direction, FRAME[k]) !== 1);
  const warning =
    `${source.name} does not lie along x, y and z. ParaView's Contour ignores the rotation of a .vti, ` +
    'and so draws its surfaces in the wrong place. Export to .vts instead.';
  return {
    files: [{ path, ...draftVtk(arrays, { type: 'ImageData', axes, placement }) }],
    warnings: isRotated ? [warning] : [],
  };
}
