// The density of an envelope's smooth term, N0(height) · b(u, v), on a tile.
import { envelopeOf } from '../medium/envelope.js';
import { fitSmoothFunction } from './envelope-interpolation.js';
import type { Rectangle, SmoothPiece } from './envelope-nodes.js';
import { addFit } from './envelope-sums.js';
import { survey } from './envelope-survey.js';
import { mappedPoint } from './field-map.js';
import { OFFSET } from './kernel.js';
import type { SamplingContext, Tile } from './tile.js';

/** The error of b in float32, as a share of its largest value on the tile. In float64 nothing is interpolated. */
const TOLERANCE = 1e-6;

/**
 * Adds N0 · b to the kernel's float64 sum. The kernel must hold the tile's N0 in its scratch array, and its u and v in
 * the first coordinate arrays, measured from (originU, originV).
 */
export function addEnvelopeDensity(context: SamplingContext, tile: Tile, originU: number, originV: number): void {
  const { job, kernel, placement, shift } = context;
  const envelope = job.background && envelopeOf(job.population, placement.seed);
  if (!envelope) return;
  const { f64 } = kernel;
  const pointAt = (plane: number, row: number, column: number): readonly number[] => {
    if (Number.isInteger(row) && Number.isInteger(column)) {
      const at = kernel.coordinates / 8 + (row - tile.row) * tile.stride + column - tile.column;
      return [originU + f64[at], originV + f64[at + OFFSET.v / 8]];
    }
    const point = mappedPoint(job.map, [plane, row, column]);
    return [point[0] - shift[0], point[1] - shift[1]];
  };
  if (!survey(envelope, pointAt, [tile.plane], tile)) return;

  const over = (area: Rectangle): SmoothPiece | undefined => {
    const found = survey(envelope, pointAt, [tile.plane], area);
    const valueAt = (row: number, column: number): number => {
      const point = pointAt(tile.plane, row, column);
      return found!.values.change(point[0], point[1]);
    };
    return found && { valueAt, cycles: found.cycles };
  };
  const count = tile.rows * tile.stride;
  // The array of the finished block is free for now.
  const changes = kernel.finished / 8;
  f64.fill(0, changes, changes + count);
  const tolerance = job.precision === 'float32' ? TOLERANCE : 0;
  const smooth = { over, tolerance, negligible: 1e-3, hasCorners: !envelope.isSmooth };
  addFit(smooth, fitSmoothFunction(smooth, tile), tile, { values: f64, offset: changes, stride: tile.stride });
  kernel.wasm.setTile(tile.rows, tile.columns, tile.stride, originU, originV);
  const [sum, background] = [kernel.sum / 8, kernel.scratch / 8];
  for (let k = 0; k < count; k++) f64[sum + k] += f64[changes + k] * f64[background + k];
}
