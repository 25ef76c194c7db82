// A screen's rays as a bundle.
import { backgroundProfile } from '../medium/background.js';
import type { Medium } from '../medium/medium.js';
import { heightFunction } from '../medium/strength.js';
import type { Patch, Triple } from '../numerics/piecewise-chebyshev.js';
import { envelopeHeightTolerance } from './background-map.js';
import { contractedField, fitMap, latticeMap } from './field-map.js';
import { positionAt, type Sampling } from './grid.js';
import { type Lattice, latticePoint } from './job.js';
import type { ScreenConfig } from './parameters.js';
import { BUNDLE_GRAIN, bundleTolerances, COMPONENT, type RayBundle } from './ray-bundle.js';

/** A lattice of (u, v, s) as a series. Its terms are written out, since a fit would round the steps of a far grid. */
function linearMap(lattice: Lattice, { lower, upper }: Sampling, layerLength: number): Patch {
  const coefficients = new Float64Array(5 * 8);
  const middle = latticePoint(lattice, [(lower[0] + upper[0]) / 2, upper[1] / 2, upper[2] / 2]);
  for (let component = 0; component < 3; component++) {
    coefficients[8 * component] = middle[component];
    for (let axis = 0; axis < 3; axis++) {
      coefficients[8 * component + (4 >> axis)] = (lattice.steps[axis][component] * (upper[axis] - lower[axis])) / 2;
    }
  }
  coefficients[8 * COMPONENT.layerLength] = layerLength;
  return { lower, upper, terms: [2, 2, 2], coefficients };
}

export function screenBundle(medium: Medium, screen: ScreenConfig, sampling: Sampling): RayBundle {
  const { background } = medium.config;
  const [layers, rows, columns] = sampling.shape;
  const layerLength = screen.length / layers;
  const heightAt = background && heightFunction(medium, background);
  const scaling =
    background?.mode === 'scale'
      ? { config: background, weightPerDensity: 1 / backgroundProfile(background)(heightAt!([0, 0, 0])) }
      : undefined;
  const hasHeights = scaling !== undefined || (background !== undefined && medium.structure.envelope !== undefined);
  const lattice = latticeMap(medium, sampling);
  const bundle = { shape: [rows, columns], layers, scaling, background, isLinear: lattice !== undefined } as const;
  if (lattice && !hasHeights) return { ...bundle, map: linearMap(lattice, sampling, layerLength) };
  const toField = contractedField(medium);
  const pointAt = (index: Triple): number[] => {
    const position = positionAt(sampling, index);
    return [...toField(position), layerLength, hasHeights ? heightAt!(position) : 0];
  };
  const tolerances = bundleTolerances(medium.structure, layerLength, hasHeights);
  if (hasHeights)
    tolerances[COMPONENT.height] = Math.min(tolerances[COMPONENT.height], envelopeHeightTolerance(medium, screen));
  return { ...bundle, map: fitMap(medium, sampling, BUNDLE_GRAIN, tolerances, pointAt) };
}
