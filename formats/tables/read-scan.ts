import { readUserFile } from '../runs/read-file.js';
import type { ScanOptions } from './scan-options.js';
import { parseScan, type Scan } from './scan.js';

/** Just under the longest string that JavaScript holds. */
const MAX_BYTES = 500e6;

/**
 * Reads a measured scan of density, phase or TEC from a text table. The values come back evenly spaced, in m-3 or rad,
 * with NaN in the gaps; the spacing is in m. In `options`, `spacing` is in m, `speed` in m/s and `frequency` in Hz.
 * Throws an `InputError` that names the choices where the file could be read in two ways.
 *
 * @example
 * const { values, spacing, warnings } = readScan('swarm.csv', { where: { Spacecraft: 'A' }, speed: 7600 });
 * const fit = fitSpectrum(values, { spacing });
 */
export function readScan(path: string, options: ScanOptions = {}): Scan {
  return parseScan(readUserFile(path, MAX_BYTES), path, options);
}
