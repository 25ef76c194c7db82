// Field lines over a patch of the reference plane. The map is smooth, so a few traced lines give all the others.
import type { FieldGeometry } from '../src/geometry/field.js';
import { angleBetween, subtract, type Vector3 } from '../src/numerics/vector.js';
import type { Bounds } from './frame.js';

export interface FluxMap {
  readonly segments: number;
  /** The `segments + 1` points of the line through (u, v), at even steps of s. */
  lineAt(u: number, v: number): Vector3[];
}

const NODES = Array.from({ length: 6 }, (_, k) => Math.cos((Math.PI * k) / 5) / 2);
/** The greatest angle between two straight pieces, in radians. A larger one would show as a corner. */
const MAX_TURN = 0.07;
const MAX_SEGMENTS = 32;

const lagrangeWeights = (share: number): number[] =>
  NODES.map((node) => NODES.reduce((w, other) => (other === node ? w : (w * (share - other)) / (node - other)), 1));

/** `patch` is in (u, v, s). The straight pieces stray from the true lines by about `tolerance` at most. */
export function fluxMap(field: FieldGeometry, patch: Bounds, tolerance: number): FluxMap {
  const { center, size } = patch;
  const trace = (u: number, v: number, segments: number): Vector3[] =>
    field.trace(field.fromField([u, v, center[2] - size[2] / 2]), 0, size[2], segments);
  if (field.kind === 'parallel') return { segments: 1, lineAt: (u, v) => trace(u, v, 1) };

  const directions = trace(center[0], center[1], 8).map(field.directionAt);
  const turn = 8 * Math.max(...directions.slice(1).map((direction, k) => angleBetween(direction, directions[k])));
  const wanted = Math.max(1, turn / MAX_TURN, Math.sqrt((size[2] * turn) / (8 * tolerance)));
  const segments = Math.min(MAX_SEGMENTS, Math.ceil(wanted));
  const lines = NODES.map((a) => NODES.map((b) => trace(center[0] + a * size[0], center[1] + b * size[1], segments)));
  return {
    segments,
    lineAt(u, v) {
      const [alongU, alongV] = [u, v].map((value, k) => lagrangeWeights((value - center[k]) / size[k]));
      return Array.from({ length: segments + 1 }, (_, step): Vector3 => {
        let [x, y, z] = [0, 0, 0];
        for (let a = 0; a < NODES.length; a++) {
          for (let b = 0; b < NODES.length; b++) {
            const point = lines[a][b][step];
            const weight = alongU[a] * alongV[b];
            x += weight * point[0];
            y += weight * point[1];
            z += weight * point[2];
          }
        }
        return [x, y, z];
      });
    },
  };
}

/** How each point of a line moves to the same point of its neighbour. */
export const offsetsBetween = (line: readonly Vector3[], neighbour: readonly Vector3[]): Vector3[] =>
  line.map((point, k) => subtract(neighbour[k], point));
