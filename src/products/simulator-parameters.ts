// A screen as the simulators describe one: a two-component phase spectrum, in units of the Fresnel scale.
import type { Attributes } from '../arrays/quantity.js';
import { fresnelScale, phasePerTec, RADIANS_PER_DEGREE } from '../base/constants.js';
import { lineSpectrum } from '../medium/expected-spectra.js';
import type { Structure } from '../medium/structure.js';
import { asPhaseSpectrum, universalPerCp } from '../medium/target.js';
import type { Model } from '../model/model.js';
import { meanSquareWeight } from '../propagation/path-weight.js';
import type { ScreenConfig } from '../sampling/parameters.js';

/** Equation (2), for any quantity. */
interface TwoComponent {
  readonly strength: number;
  readonly p1: number;
  readonly p2: number;
  readonly breakScale: number;
}

const POINTS_PER_OCTAVE = 3;

/** Least squares for y = a − p1 x below x = 0, and a − p2 x above. With points on one side only, p1 = p2. */
function fitHinge(xs: readonly number[], ys: readonly number[]): { a: number; p1: number; p2: number; miss: number } {
  const isSplit = Math.min(...xs) < -0.4 && Math.max(...xs) > 0.4;
  const sideOf = (x: number): number => (isSplit && x > 0 ? 1 : 0);
  const sums = [0, 1].map(() => ({ x: 0, xx: 0, xy: 0 }));
  xs.forEach((x, k) => {
    const sum = sums[sideOf(x)];
    [sum.x, sum.xx, sum.xy] = [sum.x + x, sum.xx + x * x, sum.xy + x * ys[k]];
  });
  const sides = isSplit ? sums : [sums[0]];
  const a =
    sides.reduce(
      (rest, { x, xx, xy }) => rest - (x * xy) / xx,
      ys.reduce((sum, y) => sum + y),
    ) / sides.reduce((rest, { x, xx }) => rest - (x * x) / xx, xs.length);
  const slopes = sides.map(({ x, xx, xy }) => (a * x - xy) / xx);
  const miss = xs.reduce((sum, x, k) => sum + (a - slopes[sideOf(x)] * x - ys[k]) ** 2, 0);
  return { a, p1: slopes[0], p2: slopes.at(-1)!, miss };
}

/** Fits the expected spectrum of the mean density on a path, over the band. The break is sought unless it is given. */
function fitExpected({ levels, band }: Structure, crossing: number, breakScale?: number): TwoComponent {
  const count = Math.max(1, levels.length - 1) * POINTS_PER_OCTAVE + 1;
  const wavenumbers = Array.from({ length: count }, (_, k) => band[0] * 2 ** (k / POINTS_PER_OCTAVE));
  const ys = wavenumbers.map((q) => Math.log(lineSpectrum(levels, q, crossing)));
  const fits = (breakScale ? [(2 * Math.PI) / breakScale] : wavenumbers).map((q0) => ({
    q0,
    ...fitHinge(
      wavenumbers.map((q) => Math.log(q / q0)),
      ys,
    ),
  }));
  const { q0, a, p1, p2 } = fits.reduce((best, fit) => (fit.miss < best.miss ? fit : best));
  return { strength: Math.exp(a) * q0 ** p1, p1, p2, breakScale: (2 * Math.PI) / q0 };
}

/** A fit takes milliseconds, which many small windows of one screen should not each pay. */
const lastFits = new WeakMap<Structure, { crossing: number; fit: TwoComponent }>();

/** On the path for which a phase spectrum was stated it is that spectrum; on any other it is fitted. */
function tecSpectrum(model: Model, screen: ScreenConfig, sine: number): TwoComponent {
  const { structure, config } = model;
  const { spectrum } = config.structure;
  const [crossing, weight] = [screen.length * sine, meanSquareWeight(model, screen)];
  const phase = spectrum.kind === 'phase' || spectrum.kind === 'scintillation' ? asPhaseSpectrum(spectrum) : undefined;
  if (
    phase &&
    Math.abs(phase.pathLength * Math.sin(phase.angle * RADIANS_PER_DEGREE) - crossing) <= 1e-6 * screen.length
  ) {
    const gain = (screen.length / phase.pathLength / phasePerTec(phase.frequency)) ** 2;
    return { ...phase, strength: weight * gain * phase.Cp };
  }
  if (lastFits.get(structure)?.crossing !== crossing) {
    const breakScale = spectrum.kind === 'density' ? spectrum.breakScale : phase?.breakScale;
    lastFits.set(structure, { crossing, fit: fitExpected(structure, crossing, breakScale) });
  }
  const { fit } = lastFits.get(structure)!;
  return { ...fit, strength: weight * screen.length ** 2 * fit.strength };
}

/** Each is a list by frequency. `sine` is of the angle between the ray and B, and `speed` is veff or 0. */
export function simulatorParameters(
  model: Model,
  screen: ScreenConfig,
  { distance, sine, speed }: { distance: number; sine: number; speed: number },
): Attributes {
  const { strength, p1, p2, breakScale } = tecSpectrum(model, screen, sine);
  // Twelve digits give back a stated U or mu0 as it was typed.
  const byFrequency = (value: (rhoF: number, mu0: number, Cp: number) => number): number[] =>
    screen.frequencies.map((frequency) => {
      const rhoF = fresnelScale(distance, frequency);
      const mu0 = (2 * Math.PI * rhoF) / breakScale;
      return Number(value(rhoF, mu0, strength * phasePerTec(frequency) ** 2).toPrecision(12));
    });
  return {
    U: byFrequency((rhoF, mu0, Cp) => Cp * universalPerCp(p1, p2, mu0, rhoF)),
    p1: byFrequency(() => p1),
    p2: byFrequency(() => p2),
    mu0: byFrequency((_, mu0) => mu0),
    rhoF: byFrequency((rhoF) => rhoF),
    ...(speed > 0 && { veff: speed, rhoF_over_veff: byFrequency((rhoF) => rhoF / speed) }),
  };
}
