import { atKey } from '../base/input-error.js';
import type { ParsedSpectrum } from '../config/spectrum.js';
import type { StructureConfig } from '../medium/parameters.js';
import { solveStrength } from '../propagation/solve-strength.js';

/** The U for an S4 depends on the striations' sizes, so it is found once the rest of the structure is resolved. */
export function withStrength(structure: StructureConfig, given: ParsedSpectrum): StructureConfig {
  const { spectrum } = structure;
  const S4 = 'S4' in given ? given.S4 : undefined;
  if (S4 === undefined || spectrum.kind !== 'scintillation') return structure;
  const U = atKey(['structure', 'spectrum', 'S4'], () => solveStrength(S4, structure, spectrum));
  return { ...structure, spectrum: { ...spectrum, U } };
}
