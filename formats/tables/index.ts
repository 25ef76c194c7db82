export { readScan } from './read-scan.js';
export type { Scan, ScanOptions } from './scan.js';
