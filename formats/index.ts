// Files, in Node: configs, HDF5 outputs, exports and tables.
export type { Output, ReadOptions, Statistics, StoredProduct, StoredVariable } from './hdf5/output.js';
export { loadConfig } from './runs/load-config.js';
export { type MergeOptions, mergeShards } from './runs/merge-shards.js';
export { openOutput } from './runs/open-output.js';
export { type Verification, type VerifyOptions, verifyOutput } from './runs/verify-output.js';
export { type WriteOptions, writeOutput } from './runs/write-output.js';
export type { WriteResult } from './runs/write-run.js';
export * from './exports/index.js';
export * from './report/index.js';
export * from './tables/index.js';
