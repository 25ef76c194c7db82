export { readScan } from './read-scan.js';
export type { ScanOptions } from './scan-options.js';
export type { Scan } from './scan.js';
