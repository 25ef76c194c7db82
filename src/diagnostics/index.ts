export {
  expectedSpectrum,
  expectedSpectrum2d,
  type ExpectedSpectrum2dOptions,
  type ExpectedSpectrumOptions,
} from './expected-spectrum.js';
export { type FractionalMoments, fractionalMoments, type MomentOptions } from './moments.js';
export {
  logBins,
  periodogram,
  periodogram2d,
  type Periodogram2dOptions,
  type PeriodogramOptions,
  type Spectrum,
} from './periodogram.js';
export { proposeSampling, type SamplingNeeds, type SamplingProposal } from './propose-sampling.js';
export type { Samples } from './rows.js';
export { type StructureFunction, structureFunction, type StructureFunctionOptions } from './structure-function.js';
export { fitSpectrum } from './fit/fit-spectrum.js';
export type { FitOptions, SpectrumFit } from './fit/result.js';
export { configFromFit, type PhasePath } from './fit/fitted-config.js';
