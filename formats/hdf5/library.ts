import type h5wasm from 'h5wasm';
import { guardFailedReads } from './failure-guards.js';
import { guardGlobalHeaps } from './heap-guard.js';

export type Hdf5 = typeof h5wasm & { readonly module: Awaited<typeof h5wasm.ready> };

let loading: Promise<Hdf5> | undefined;

/** Loaded on first use, since it takes a tenth of a second. In Node it works on real files; in browsers, in memory. */
export function loadHdf5(): Promise<Hdf5> {
  return (loading ??= import('#h5wasm').then(async ({ default: library }) => {
    const module = await library.ready;
    // Without this, a failure prints HDF5's stack and returns −1 in place of throwing.
    module.activate_throwing_error_handler();
    guardFailedReads(module);
    guardGlobalHeaps(module.FS);
    return { ...library, module };
  }));
}
