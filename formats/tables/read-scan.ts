import { readUserFile } from '../runs/read-file.js';
import { parseScan, type Scan, type ScanOptions } from './scan.js';

/** Just under the longest string that JavaScript holds. */
const MAX_BYTES = 500e6;

/** Reads a measured scan from a text table, as people save them. Throws an InputError where the file is ambiguous. */
export function readScan(path: string, options: ScanOptions = {}): Scan {
  return parseScan(readUserFile(path, MAX_BYTES), path, options);
}
