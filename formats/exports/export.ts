import { extname } from 'node:path';
import { quote } from '../../src/base/format.js';
import { InputError } from '../../src/base/input-error.js';
import { productNamed } from '../../src/config/products.js';
import type { Model } from '../../src/model/model.js';
import type { ComputeOptions } from '../../src/parallel/pool.js';
import { checkControl } from '../../src/run/check-control.js';
import type { ProductResult } from '../../src/run/results.js';
import type { ReadOptions } from '../hdf5/output.js';
import { withOutput } from '../runs/open-output.js';
import type { TargetOptions } from '../runs/target-file.js';
import { draftCsv, observationColumns } from './csv.js';
import type { Draft, ExportPlan } from './draft.js';
import { planIsmr } from './gnss/ismr.js';
import { planNavigation } from './gnss/rinex-navigation.js';
import { planRinex } from './gnss/rinex.js';
import { planH5parm } from './h5parm.js';
import { draftMat } from './mat.js';
import { draftNpy } from './npy.js';
import type { WriterOptions } from './options.js';
import { draftOskar } from './oskar.js';
import { listOf, select } from './selection.js';
import { planSigmf } from './sigmf.js';
import { resultSource, type Source, storedSource } from './source.js';
import { planVti } from './vti.js';
import { draftVts } from './vts.js';
import { writeFiles } from './write-files.js';

export interface ExportOptions
  extends WriterOptions, ReadOptions, Pick<TargetOptions, 'force'>, Pick<ComputeOptions, 'onProgress'> {}

interface Exported {
  /** The size of all the files together. */
  readonly bytes: number;
  /** The paths that were written. A format that holds one receiver or one channel may need several. */
  readonly files: readonly string[];
  /** What the format left out or approximated. */
  readonly warnings: readonly string[];
}

type Planner = (source: Source, path: string, options: WriterOptions) => ExportPlan | Promise<ExportPlan>;

/** For a format that puts the chosen arrays, as they are, in one file. */
const oneFile =
  (draft: (source: Source) => Draft): Planner =>
  (source, path, options) => ({ files: [{ path, ...draft(select(source, options)) }] });

/** Each row of an observation's table names its link and time, so `index` drops no axis there. */
const planCsv: Planner = (source, path, options) => {
  if (source.kind !== 'observation') return oneFile(draftCsv)(source, path, options);
  const variables = listOf(options.variables).length > 0 ? options.variables : observationColumns(source);
  return { files: [{ path, ...draftCsv(select(source, { ...options, variables }, { keepsAxes: true })) }] };
};

const PLANNERS = new Map<string, Planner>([
  ['.mat', oneFile(draftMat)],
  ['.npy', oneFile(draftNpy)],
  ['.fits', oneFile(draftOskar)],
  ['.csv', planCsv],
  ['.vti', (source, path, options) => planVti(select(source, options), path)],
  ['.vts', oneFile(draftVts)],
  ['.rnx', planRinex],
  ['.obs', planRinex],
  ['.nav', planNavigation],
  ['.ismr', planIsmr],
  ['.sigmf-meta', planSigmf],
  ['.h5parm', planH5parm],
]);

function plannerFor(path: string): Planner {
  const planner = typeof path === 'string' && PLANNERS.get(extname(path).toLowerCase());
  if (planner) return planner;
  throw new InputError(
    `cannot tell a format from the name ${quote(path)}. End it in one of: ${[...PLANNERS.keys()].join(', ')}.`,
  );
}

async function write(source: Source, path: string, options: ExportOptions & TargetOptions): Promise<Exported> {
  const { files, warnings = [] } = await plannerFor(path)(source, path, options);
  return { bytes: await writeFiles(files, options), files: files.map((file) => file.path), warnings };
}

/**
 * Converts one product of an HDF5 output, in little memory at any size. The ending of `path` picks the format: .mat,
 * .npy, .csv, .fits (an OSKAR TEC screen), .vti or .vts; and for an observation also .rnx and .nav (RINEX), .ismr,
 * .sigmf-meta and .h5parm. Values keep their SI units, unless the format has units of its own. Throws an InputError for
 * what the format cannot hold. Returns the paths that it wrote, their size in bytes, and any warnings.
 *
 * @example
 * await exportProduct('l1.h5', 'l1', 'l1.mat');
 * await exportProduct('sky.h5', 'night', 'sjc.rnx', { receivers: ['sjc'], interval: '30 s' });
 */
export async function exportProduct(
  file: string,
  product: string,
  path: string,
  options: ExportOptions = {},
): Promise<Exported> {
  checkControl(options);
  plannerFor(path);
  return withOutput(
    file,
    ({ products, config }) =>
      write(storedSource(productNamed(products, product), config), path, { ...options, inputs: [file] }),
    options,
  );
}

/**
 * Converts what `compute` returned, in the same formats and units as `exportProduct`. A result holds no config, so
 * RINEX, an h5parm and a geodetic grid's .vts also need the `model` that made it.
 *
 * @example
 * await exportResult(await compute(model, 'l1'), 'l1.npy');
 * await exportResult(await compute(model, 'night'), 'night.rnx', { model });
 */
export async function exportResult(
  result: ProductResult,
  path: string,
  options: ExportOptions & { readonly model?: Model } = {},
): Promise<Exported> {
  checkControl(options);
  const { model } = options;
  if (model !== undefined && !model?.config)
    throw new InputError('model: expected a model, as createModel returns it. Pass the one that made the result.');
  return write(resultSource(result, model), path, options);
}
