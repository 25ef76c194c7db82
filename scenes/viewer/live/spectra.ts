import type { Quantity } from '../../../src/arrays/quantity.js';
import { logBins, periodogram } from '../../../src/diagnostics/periodogram.js';
import { parallelField } from '../../../src/geometry/parallel-field.js';
import { cosDegrees, sinDegrees } from '../../../src/geometry/rotation.js';
import { smallestScale } from '../../../src/medium/population.js';
import type { Model } from '../../../src/model/model.js';
import type { ComputeOptions } from '../../../src/parallel/pool.js';
import { compute } from '../../../src/run/compute.js';
import type { Curve, Spectra } from './messages.js';

const SCANS = 16;
const MAX_SAMPLES = 2 ** 15;
const CURVE_POINTS = 72;

/**
 * The same striations where the target holds: with no background or envelope, and with any sheets narrow along v̂.
 * Their plane is the same in every field, so a straight one is used, in which û is −x, v̂ is y and ŝ is −z.
 */
function plainMedium(model: Model): Model {
  const { structure, config } = model;
  const sheets = config.structure.sheets && { ...config.structure.sheets, angle: 90 };
  return {
    ...model,
    field: parallelField(90, 90),
    structure: { ...structure, sheets, envelope: undefined },
    config: {
      ...config,
      structure: { ...config.structure, sheets },
      field: { kind: 'parallel', theta: 90, phi: 90 },
      background: undefined,
      envelope: undefined,
    },
  };
}

/** Scans along v̂ of what the target describes: the density, or the phase on the spectrum's own path. */
async function scansOf(model: Model, options: ComputeOptions): Promise<Quantity> {
  const { spectrum, largestScale } = model.config.structure;
  const straight = plainMedium(model);
  const axes = [
    [1, 0, 0],
    [0, 1, 0],
  ];
  const shape = [SCANS, Math.min(MAX_SAMPLES, Math.round((16 * largestScale) / smallestScale(model.structure)))];
  // The scans are an irrational share of the largest scale apart, so that they differ in a periodic cell too.
  const [apart, step] = [Math.SQRT1_2 * largestScale, smallestScale(model.structure) / 4];
  if (!('pathLength' in spectrum)) {
    return (await compute(straight, { kind: 'slice', axes, shape, spacing: [apart, step] }, options)).density;
  }
  const { angle, pathLength: length, frequency } = spectrum;
  const path = { direction: [sinDegrees(angle), 0, cosDegrees(angle)], length, frequencies: [frequency] };
  const spacing = [apart + length * sinDegrees(angle), step];
  return (await compute(straight, { kind: 'screen', axes, shape, spacing, ...path }, options)).phase;
}

/** The target, what the amplitudes give on average, and the periodogram of this seed. */
export async function spectraOf(model: Model, options: ComputeOptions): Promise<Spectra> {
  const { band, target, achieved, misfit } = model.structure;
  const curve = (valueAt: (q: number) => number, from: number, to: number): Curve => {
    const wavenumbers = Array.from({ length: CURVE_POINTS }, (_, k) => from * (to / from) ** (k / (CURVE_POINTS - 1)));
    return { wavenumbers, values: wavenumbers.map((q) => valueAt(q)) };
  };
  const scans = await scansOf(model, options);
  return {
    of: scans.units === 'rad' ? 'phase' : 'density',
    target: curve(target, ...band),
    expected: curve(achieved, band[0] / 4, 2 * band[1]),
    measured: logBins(periodogram(scans), { perOctave: 3 }),
    misfit,
  };
}
