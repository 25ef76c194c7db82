// A medium's spectrum as a two-component power law: of the density, or of the TEC on a path. It is the stated law,
// carried over in closed form where that holds, and otherwise a fit to the spectrum that the striations really have.
import { phasePerTec } from '../base/constants.js';
import { lineSpectrum, quickTransform } from './expected-spectra.js';
import type { Medium } from './medium.js';
import { lineLawOf, planeLawOf, type PowerLaw, scaledLaw } from './power-law.js';
import type { EquivalentPath } from './ray-path.js';
import { fitPowerLaw } from './spectrum-fit/fit-curve.js';
import type { Structure } from './structure.js';
import { densityLawOf, phaseLawOf, type Projection, projectionOf } from './target.js';

type Striations = Pick<Medium, 'structure' | 'config'>;

/** The stated law, and how it is seen: phase is seen through a path, and density is not. */
function statedLaw({ config }: Striations): { law: PowerLaw; projection?: Projection } | undefined {
  const { spectrum, sheets } = config.structure;
  if (spectrum.kind === 'table' || spectrum.kind === 'diffractive') return undefined;
  if (!('frequency' in spectrum)) return { law: densityLawOf(spectrum) };
  const perTec = phasePerTec(spectrum.frequency) ** 2;
  const { gain, crossing } = projectionOf(spectrum, sheets);
  return { law: scaledLaw(phaseLawOf(spectrum), 1 / perTec), projection: { gain: gain / perTec, crossing } };
}

/** A fit takes milliseconds, so the last one is cached for the many small windows of one screen. */
const lastFits = new WeakMap<Structure, { crossing: number; law: PowerLaw }>();

/** The fit stays this many times below an outer scale, where the spectrum has become a power law. */
const OUTER_MARGIN = 4;

/** The power law that fits the spectrum of the density, averaged over a path with this crossing. */
function fittedLaw(medium: Striations, crossing: number): PowerLaw {
  const { structure } = medium;
  const last = lastFits.get(structure);
  if (last?.crossing === crossing) return last.law;
  const { levels, band } = structure;
  const stated = statedLaw(medium)?.law;
  const beyondOuter = (OUTER_MARGIN * 2 * Math.PI) / (stated?.outerScale ?? Infinity);
  // If the band holds too little beyond the outer scale, the fit takes the whole band, and leaves that scale out.
  const hasRoom = beyondOuter <= band[1] / 2;
  const [lowest, outerScale] = hasRoom ? [Math.max(band[0], beyondOuter), stated?.outerScale] : [band[0], undefined];
  const curve = (q: number): number => lineSpectrum(levels, q, crossing, quickTransform);
  const law = { ...fitPowerLaw(curve, [lowest, band[1]], stated && (stated.breakScale ?? Infinity)), outerScale };
  lastFits.set(structure, { crossing, law });
  return law;
}

/** A path is long if it crosses this many Fresnel scales. The spectrum of TEC is then within about 2% of its limit. */
const LONG_PATH = 200;
/** Two paths whose crossings differ by less than this factor give spectra of one shape. */
const SIMILAR_PATH = 1.25;
/** Beyond this misfit, in dB, the stated law no longer describes the striations. */
const MAX_MISFIT = 1;
/** The closed forms diverge as a density index falls to 0. */
const MIN_INDEX = 0.1;

const lowestIndex = ({ first, second }: PowerLaw): number => Math.min(first, second);

/** The 1-D spectrum of density in the reference plane. The Fresnel scale (m) says which scales matter most. */
export function densityLaw(medium: Striations, fresnelScale: number): PowerLaw {
  const stated = statedLaw(medium);
  if (stated && !stated.projection) return stated.law;
  if (stated?.projection && medium.structure.misfit <= MAX_MISFIT && lowestIndex(stated.law) >= 1 + MIN_INDEX) {
    const { gain, crossing } = stated.projection;
    if (crossing >= LONG_PATH * fresnelScale) return lineLawOf(scaledLaw(stated.law, crossing / gain));
  }
  return fittedLaw(medium, 0);
}

function meanDensityLaw(medium: Striations, crossing: number, fresnelScale: number): PowerLaw {
  const { levels, band, misfit } = medium.structure;
  const stated = statedLaw(medium);
  if (!stated) return fittedLaw(medium, crossing);
  const { law, projection } = stated;
  const isLong =
    misfit <= MAX_MISFIT && Math.min(crossing, projection?.crossing ?? Infinity) >= LONG_PATH * fresnelScale;
  if (!projection) {
    return isLong && lowestIndex(law) >= MIN_INDEX
      ? scaledLaw(planeLawOf(law), 1 / crossing)
      : fittedLaw(medium, crossing);
  }
  const ratio = (crossing + fresnelScale) / (projection.crossing + fresnelScale);
  if (!isLong && Math.max(ratio, 1 / ratio) > SIMILAR_PATH) return fittedLaw(medium, crossing);
  const q = Math.min(Math.max(1 / fresnelScale, band[0]), band[1]);
  const [onThis, onStated] = [crossing, projection.crossing].map((each) =>
    lineSpectrum(levels, q, each, quickTransform),
  );
  return scaledLaw(law, onThis / onStated / projection.gain);
}

/** The 1-D spectrum of TEC across the stripes of a screen, m-3. The Fresnel scale (m) says which scales matter most. */
export function tecLaw(
  medium: Striations,
  { gain, crossing, narrowing }: EquivalentPath,
  fresnelScale: number,
): PowerLaw {
  const { strength, first, second, breakScale, outerScale } = meanDensityLaw(
    medium,
    crossing,
    fresnelScale * narrowing,
  );
  return {
    strength: gain * strength * narrowing ** (first - 1),
    first,
    second,
    breakScale: breakScale && breakScale / narrowing,
    outerScale: outerScale && outerScale / narrowing,
  };
}
