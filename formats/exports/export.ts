import { closeSync, openSync, statSync } from 'node:fs';
import { extname } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { InputError } from '../../src/base/input-error.js';
import { productNamed } from '../../src/config/products.js';
import type { ComputeOptions } from '../../src/parallel/pool.js';
import { checkControl } from '../../src/run/check-control.js';
import type { ProductResult } from '../../src/run/results.js';
import type { ReadOptions } from '../hdf5/output.js';
import { withOutput } from '../runs/open-output.js';
import { checkRoom, checkTarget, type TargetOptions, writeAtomically } from '../runs/target-file.js';
import { draftCsv } from './csv.js';
import { draftMat } from './mat.js';
import { draftNpy } from './npy.js';
import { draftOskar } from './oskar.js';
import type { Draft } from './pieces.js';
import { select, type Selection } from './selection.js';
import { resultSource, type Source, storedSource } from './source.js';
import { draftVti } from './vti.js';

export interface ExportOptions
  extends Selection, ReadOptions, Pick<TargetOptions, 'force'>, Pick<ComputeOptions, 'signal' | 'onProgress'> {}

const DRAFTERS = new Map<string, (source: Source) => Draft>([
  ['.mat', draftMat],
  ['.npy', draftNpy],
  ['.fits', draftOskar],
  ['.csv', draftCsv],
  ['.vti', draftVti],
]);

function drafterFor(path: string): (source: Source) => Draft {
  const drafter = DRAFTERS.get(extname(path).toLowerCase());
  if (drafter) return drafter;
  throw new InputError(
    `cannot tell a format from the name ${path}. End it in one of: ${[...DRAFTERS.keys()].join(', ')}.`,
  );
}

async function write(source: Source, path: string, options: ExportOptions & TargetOptions): Promise<{ bytes: number }> {
  const { signal, onProgress } = options;
  const draft = drafterFor(path)(select(source, options));
  signal?.throwIfAborted();
  checkRoom(checkTarget(path, options), draft.bytes);
  await writeAtomically(path, options, async (temporary) => {
    const descriptor = openSync(temporary, 'r+');
    try {
      for (const fraction of draft.write(descriptor)) {
        onProgress?.(fraction);
        await setImmediate();
        signal?.throwIfAborted();
      }
    } finally {
      closeSync(descriptor);
    }
  });
  onProgress?.(1);
  return { bytes: statSync(path).size };
}

/**
 * Converts one product of an HDF5 output, in little memory at any size. The ending of `path` picks the format:
 * .mat, .npy, .fits (an OSKAR TEC screen), .csv or .vti. Throws an InputError for what the format cannot hold.
 * The result has the new file's size in bytes.
 *
 * @example
 * await exportProduct('l1.h5', 'l1', 'l1.mat');
 */
export async function exportProduct(
  file: string,
  product: string,
  path: string,
  options: ExportOptions = {},
): Promise<{ bytes: number }> {
  checkControl(options);
  drafterFor(path);
  return withOutput(
    file,
    ({ products, config }) =>
      write(storedSource(productNamed(products, product), JSON.stringify(config)), path, {
        ...options,
        inputs: [file],
      }),
    options,
  );
}

/**
 * As `exportProduct`, for what `compute` returned.
 *
 * @example
 * await exportResult(await compute(model, 'l1'), 'l1.npy');
 */
export async function exportResult(
  result: ProductResult,
  path: string,
  options: ExportOptions = {},
): Promise<{ bytes: number }> {
  checkControl(options);
  return write(resultSource(result), path, options);
}
