// The same medium, stated by another kind of spectrum.
import { formatNumber } from '../base/format.js';
import { InputError } from '../base/input-error.js';
import { parseWith } from '../config/parse.js';
import { choice } from '../config/values.js';
import { structureCurve } from '../medium/expected-spectra.js';
import type { SpectrumConfig, SpectrumPath } from '../medium/parameters.js';
import { smallestScale } from '../medium/population.js';
import { cklOf, type PowerLaw, universalForm } from '../medium/power-law.js';
import { fitPowerLaw } from '../medium/spectrum-fit/fit-curve.js';
import { projectionOf } from '../medium/target.js';
import type { Model } from './model.js';
import { type ReferencePath, referencePathOf } from './reference-path.js';
import { statedLaws } from './spectrum-parameters.js';

const kindSchema = choice('density', 'phase', 'scintillation', 'ckl', 'diffractive', 'table');

/** A structure function can follow a power law only between these multiples of the striations' widths. */
const RANGE = { smallest: 2, largest: 0.1 };

function asDiffractive({ structure, config }: Model, path: SpectrumPath): SpectrumConfig {
  const longest = RANGE.largest * structure.levels[0].scale;
  const range = [Math.min(RANGE.smallest * smallestScale(structure), longest / 2), longest] as const;
  const D = structureCurve(structure.levels, projectionOf(path, config.structure.sheets));
  const { strength, first } = fitPowerLaw(D, range, Infinity);
  const slope = Math.min(2, Math.max(0.2, -first));
  const middle = Math.sqrt(range[0] * range[1]);
  return { kind: 'diffractive', scale: middle * (strength * middle ** -first) ** (-1 / slope), slope, range, ...path };
}

const TABLE_POINTS_PER_OCTAVE = 8;

function asTable({ structure: { band, spectrum1d } }: Model): SpectrumConfig {
  const length = Math.max(1, Math.round(TABLE_POINTS_PER_OCTAVE * Math.log2(band[1] / band[0]))) + 1;
  const wavenumbers = Array.from({ length }, (_, k) => band[0] * 2 ** (k / TABLE_POINTS_PER_OCTAVE));
  return { kind: 'table', wavenumbers, values: wavenumbers.map((q) => spectrum1d(q)) };
}

/** A fit to a flat spectrum may give an index just below 0, which no config accepts. */
function withIndicesFrom(min: number, law: PowerLaw): PowerLaw {
  const first = Math.max(min, law.first);
  const strength = law.strength * ((2 * Math.PI) / (law.breakScale ?? 1000)) ** (first - law.first);
  return { ...law, strength, first, second: Math.max(min, law.second) };
}

function converted(model: Model, kind: SpectrumConfig['kind'], whole: ReferencePath): SpectrumConfig {
  const { frequency, pathLength, angle, distance, thickness } = whole;
  const path = { frequency, pathLength, angle };
  if (kind === 'table') return asTable(model);
  if (kind === 'diffractive') return asDiffractive(model, path);
  const laws = statedLaws(model, whole);
  const law = withIndicesFrom(
    kind === 'ckl' ? 0.01 : 0,
    kind === 'density' || kind === 'ckl' ? laws.density : laws.phase,
  );
  const { strength, first, second, breakScale, outerScale } = law;
  switch (kind) {
    case 'density':
      return { kind, Cs: strength, eta1: first, eta2: second, breakScale, outerScale };
    case 'ckl':
      return { kind, CkL: cklOf(law, thickness), p1: first + 1, p2: second + 1, breakScale, outerScale, thickness };
    case 'phase':
      return { kind, Cp: strength, p1: first, p2: second, breakScale, outerScale, ...path };
    case 'scintillation':
      return { kind, ...universalForm(law, laws.rhoF), p1: first, p2: second, outerScale, distance, ...path };
  }
}

/** More digits than any conversion is good for, and few enough to read. */
const DIGITS = 7;

/**
 * The spectrum of another kind that gives the same medium. Put it in the model's resolved config, which keeps the
 * striations' sizes. `path` overrides any part of the ray for which it is stated, in Hz, m and degrees.
 * A `diffractive` spectrum has a single slope, so it keeps the structure function only roughly.
 *
 * @example
 * const { config } = model;
 * const spectrum = convertSpectrum(model, 'scintillation', { frequency: 1575.42e6 });
 * const same = createModel({ ...config, structure: { ...config.structure, spectrum } });
 */
export function convertSpectrum<const Kind extends SpectrumConfig['kind']>(
  model: Model,
  kind: Kind,
  path: Partial<ReferencePath> = {},
): Extract<SpectrumConfig, { kind: Kind }> {
  const { spectrum } = model.config.structure;
  const isSame = parseWith(kindSchema, kind, ['kind']) === spectrum.kind && Object.keys(path).length === 0;
  if (isSame) return spectrum as Extract<SpectrumConfig, { kind: Kind }>;
  const tidy = (key: string, value: unknown): unknown => {
    if (typeof value !== 'number' || key === 'frequency') return value;
    if (Number.isFinite(value)) return Number(value.toPrecision(DIGITS));
    throw new InputError(`as a ${kind} spectrum this medium has ${key} = ${formatNumber(value)}. Keep its own kind.`);
  };
  return JSON.parse(JSON.stringify(converted(model, kind, referencePathOf(model, path)), tidy));
}
