import type { ConfigInput } from '../../config/config.js';
import { proposeSampling } from '../propose-sampling.js';
import type { SpectrumFit } from './result.js';

/** The ray that a scan of phase was measured along. It is taken to be normal to B. */
export interface PhasePath {
  /** Hz */
  readonly frequency: number;
  /** Inside the layer, m. */
  readonly pathLength: number;
}

/** The band is cut to this ratio of scales, which keeps the config to 14 levels. */
const MAX_BAND_RATIO = 4096;

const rounded = (value: number, digits = 5): number => Number(value.toPrecision(digits));

/**
 * A config whose striations follow a fit over its band. For a fit to density it has a scan and a slice. For a fit to
 * phase, give the `path` that was measured along, in Hz and m; the config then has a screen.
 *
 * @example
 * const model = createModel(configFromFit(fitSpectrum(samples, { spacing: 50 })));
 */
export function configFromFit(fit: SpectrumFit, path?: PhasePath): ConfigInput {
  const { smallestScale } = fit.band;
  const largestScale = rounded(Math.min(fit.band.largestScale, smallestScale * MAX_BAND_RATIO), 2);
  const { structure, spacing, samples } = proposeSampling({ largestScale, smallestScale, crossing: path?.pathLength });
  // A flat component's estimate may fall just below zero.
  const [first, second] = [fit.eta1, fit.eta2].map((index) => rounded(Math.max(0, index)));
  const breakScale = rounded(fit.breakScale);
  const strength = rounded(fit.Cs * ((2 * Math.PI) / fit.breakScale) ** (first - fit.eta1));
  const line = { shape: [samples], spacing: rounded(spacing, 3) };
  if (path) {
    const spectrum = { kind: 'phase', Cp: strength, p1: first, p2: second, breakScale, ...path } as const;
    return { seed: 1, structure: { spectrum, ...structure }, products: { screen: { kind: 'screen', ...line } } };
  }
  const spectrum = { kind: 'density', Cs: strength, eta1: first, eta2: second, breakScale } as const;
  const axes: [number, number, number][] = [
    [1, 0, 0],
    [0, 1, 0],
  ];
  return {
    seed: 1,
    structure: { spectrum, ...structure },
    products: { scan: { kind: 'scan', ...line }, plane: { kind: 'slice', axes, ...line, shape: [512, 1024] } },
  };
}
