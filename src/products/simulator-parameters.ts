// A screen as the simulators describe one: a two-component phase spectrum, in units of the Fresnel scale.
import type { Attributes } from '../arrays/quantity.js';
import { fresnelScale, phasePerTec } from '../base/constants.js';
import { tecLaw } from '../medium/path-spectrum.js';
import { scaledLaw, universalForm } from '../medium/power-law.js';
import { equivalentPath, rayPath } from '../medium/ray-path.js';
import type { Model } from '../model/model.js';
import type { ScreenConfig } from '../sampling/parameters.js';

/** For the screen's central ray, on its true path. Each is a list by frequency. `speed` is veff in m/s, or 0. */
export function simulatorParameters(
  model: Model,
  screen: ScreenConfig,
  { distance, speed }: { distance: number; speed: number },
): Attributes {
  const largestRhoF = fresnelScale(distance, Math.min(...screen.frequencies));
  const path = rayPath(model, screen, { time: screen.times?.start, seed: model.config.seed });
  const tec = tecLaw(model, equivalentPath(path, 2 * Math.PI * largestRhoF), largestRhoF);
  // Twelve digits give back a stated U or mu0 as it was typed.
  const byFrequency = (value: (form: { U: number; mu0: number; rhoF: number }) => number): number[] =>
    screen.frequencies.map((frequency) => {
      const rhoF = fresnelScale(distance, frequency);
      const form = universalForm(scaledLaw(tec, phasePerTec(frequency) ** 2), rhoF);
      return Number(value({ ...form, rhoF }).toPrecision(12));
    });
  return {
    U: byFrequency(({ U }) => U),
    p1: byFrequency(() => tec.first),
    p2: byFrequency(() => tec.second),
    mu0: byFrequency(({ mu0 }) => mu0),
    rhoF: byFrequency(({ rhoF }) => rhoF),
    ...(tec.outerScale !== undefined && { outer_scale: tec.outerScale }),
    ...(speed > 0 && { veff: speed, rhoF_over_veff: byFrequency(({ rhoF }) => rhoF / speed) }),
  };
}
