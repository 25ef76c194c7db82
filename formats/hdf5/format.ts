// The marks by which our files are known.
import { VERSION } from '../../src/base/version.js';
import type { RunPlan, RunProduct } from '../../src/run/run-plan.js';

/** The newest version that this release reads. */
export const FORMAT_VERSION = 2;

const VERSION_1_KINDS = ['scan', 'slice', 'volume', 'screen', 'catalog', 'propagation'];

/**
 * The lowest version whose readers get this run's file right. A reader of version 1 takes every axis for numbers,
 * and a product of any kind that it does not know for a Cartesian grid.
 */
export function formatVersionOf({ products }: RunPlan): number {
  const isVersion1 = ({ plan: { kind, variables } }: RunProduct): boolean =>
    VERSION_1_KINDS.includes(kind) && variables.every(({ axes }) => axes.every(({ labels }) => !labels));
  return products.every(isVersion1) ? 1 : 2;
}

export const SOFTWARE = `striations ${VERSION}`;

/** The root's `format`. Only a whole, finished file says "striations". */
export const FORMATS = {
  output: 'striations',
  shard: 'striations-shard',
  unfinished: 'striations-unfinished',
} as const;

export const STATISTICS = ['mean', 'std', 'minimum', 'maximum'] as const;

export interface Shard {
  /** From 0. */
  readonly index: number;
  readonly count: number;
}

const SIGNATURE = [0x89, 0x48, 0x44, 0x46, 0x0d, 0x0a, 0x1a, 0x0a];

/** MATLAB's version 7.3 files are HDF5 behind a header of 512 bytes. */
export function looksLikeHdf5(start: Uint8Array): boolean {
  return [0, 512].some((offset) => SIGNATURE.every((byte, k) => start[offset + k] === byte));
}
