import type { ComputeOptions } from '../../src/parallel/pool.js';
import type { Selection } from './selection.js';

/** The options that a format's writer sees. */
export interface WriterOptions extends Selection, Pick<ComputeOptions, 'signal'> {
  /** For RINEX and ISMR: the carrier-to-noise density without scintillation, in dB-Hz. Default 45. */
  readonly cn0?: number;
}
