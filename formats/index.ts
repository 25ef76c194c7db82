// Files, in Node: configs, HDF5 outputs, exports and tables.
export type { Output, Statistics, StoredProduct, StoredVariable } from './hdf5/output.js';
export { loadConfig } from './node/load-config.js';
export { type MergeOptions, mergeShards } from './node/merge-shards.js';
export { openOutput } from './node/open-output.js';
export { type WriteOptions, writeOutput } from './node/write-output.js';
export type { WriteResult } from './node/write-run.js';
export * from './exports/index.js';
export * from './report/index.js';
export * from './tables/index.js';
