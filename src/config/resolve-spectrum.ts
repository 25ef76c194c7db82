// Fills in a spectrum's defaults, and checks that its keys go together.
import { formatLength, formatNumber } from '../base/format.js';
import { atKey, ConfigError, required } from '../base/input-error.js';
import type { Link } from '../links/link.js';
import type { ScintillationSpectrum, SpectrumConfig, SpectrumPath } from '../medium/parameters.js';
import { checkCurve, type ConfigFiles } from './files.js';
import type { ParsedSpectrum } from './spectrum.js';

type Parsed<Kind> = Extract<ParsedSpectrum, { kind: Kind }>;

/** The ray of the config's link or layer. It supplies any key of the path that the spectrum leaves out. */
export interface DefaultPath extends Pick<Link, 'pathLength' | 'angleToField' | 'distance' | 'direction'> {
  /** The thickness of the layer, m. */
  readonly thickness?: number;
  readonly rayVelocity?: Link['rayVelocity'];
}

export const SPECTRUM_KEY = ['structure', 'spectrum'];

const LENGTH_HINT = 'Give a length, or a link or a layer.';

function refuse(key: string, problem: string): never {
  throw new ConfigError([...SPECTRUM_KEY, key], problem);
}

function resolvePath(spectrum: Extract<ParsedSpectrum, { frequency: number }>, path?: DefaultPath): SpectrumPath {
  return {
    frequency: spectrum.frequency,
    pathLength: required(spectrum.pathLength ?? path?.pathLength, [...SPECTRUM_KEY, 'pathLength'], LENGTH_HINT),
    angle: spectrum.angle ?? path?.angleToField ?? 90,
  };
}

type Indices = readonly [single?: number, first?: number, second?: number];

/** A single index means two equal ones. Its key is `name`, such as p, and theirs add 1 and 2, as in p1 and p2. */
function resolveIndices(name: string, [single, ...given]: Indices, hint = ''): [number, number] {
  if (single !== undefined && given.some((index) => index !== undefined)) {
    refuse(name, `${name}1 or ${name}2 is given too. Give either ${name}, or ${name}1 and ${name}2.`);
  }
  const advice = `Give ${name}1 and ${name}2, or one index ${name}${hint}.`;
  const [first, second] = [0, 1].map((k) => required(single ?? given[k], [...SPECTRUM_KEY, `${name}${k + 1}`], advice));
  return [first, second];
}

function resolvePowerLaw(name: string, indices: Indices, breakScale?: number): [number, number] {
  const [first, second] = resolveIndices(name, indices);
  if (first !== second) {
    required(breakScale, [...SPECTRUM_KEY, 'breakScale'], 'Two indices need the scale where they meet, such as 3 km.');
  }
  return [first, second];
}

function resolveTable(spectrum: Parsed<'table'>, files: ConfigFiles): SpectrumConfig {
  const { file, ...inline } = spectrum;
  if (file !== undefined && (inline.wavenumbers || inline.values)) {
    refuse('file', 'the table is given twice. Keep the file, or wavenumbers and values.');
  }
  const table = file === undefined ? inline : atKey([...SPECTRUM_KEY, 'file'], () => files.spectrum(file));
  const hint = 'Give a file, or wavenumbers and values.';
  const wavenumbers = required(table.wavenumbers, [...SPECTRUM_KEY, 'wavenumbers'], hint);
  const values = required(table.values, [...SPECTRUM_KEY, 'values'], hint);
  checkCurve(wavenumbers, values, [...SPECTRUM_KEY, 'wavenumbers']);
  return { kind: 'table', wavenumbers, values };
}

/** The presets of the ITA GNSS scintillation simulator. */
const PRESETS = {
  weak: { U: 0.05, p1: 3, p2: 3, mu0: 1 },
  moderate: { U: 0.6, p1: 2.7, p2: 3.3, mu0: 0.7 },
  strong: { U: 10, p1: 2.45, p2: 3.7, mu0: 0.55 },
} as const;

/** With an S4, U is 1 until the model has solved for it. */
function resolveScintillation(given: Parsed<'scintillation'>, path?: DefaultPath): ScintillationSpectrum {
  if (given.U !== undefined && given.S4 !== undefined) {
    refuse('S4', 'U is given too, and each fixes the other. Remove one of the two.');
  }
  const preset = given.preset && PRESETS[given.preset];
  const orPreset = ', or a preset: weak, moderate or strong';
  const U = given.S4 === undefined ? (given.U ?? preset?.U) : 1;
  const fallback = given.p === undefined ? preset : undefined;
  const [p1, p2] = resolveIndices('p', [given.p, given.p1 ?? fallback?.p1, given.p2 ?? fallback?.p2], orPreset);
  const mu0 = given.mu0 ?? preset?.mu0 ?? (p1 === p2 ? 1 : undefined);
  return {
    kind: given.kind,
    U: required(U, [...SPECTRUM_KEY, 'U'], `Give U or S4${orPreset}.`),
    p1,
    p2,
    mu0: required(mu0, [...SPECTRUM_KEY, 'mu0'], `Give a number${orPreset}.`),
    outerScale: given.outerScale,
    distance: required(given.distance ?? path?.distance, [...SPECTRUM_KEY, 'distance'], LENGTH_HINT),
    ...resolvePath(given, path),
  };
}

/** Below this, a CkL is far more likely to be its logarithm than a layer with no structure to speak of. */
const MIN_CKL = 1e3;

function resolveCkl({ p, ...given }: Parsed<'ckl'>, path?: DefaultPath): SpectrumConfig {
  if (given.CkL < MIN_CKL) {
    refuse('CkL', `${formatNumber(given.CkL)} looks like a logarithm. Give CkL itself, such as 1e34 for 34.`);
  }
  const [p1, p2] = resolvePowerLaw('p', [p, given.p1, given.p2], given.breakScale);
  const thickness = required(given.thickness ?? path?.thickness, [...SPECTRUM_KEY, 'thickness'], LENGTH_HINT);
  return { ...given, p1, p2, thickness };
}

/** More octaves than striations can span. */
const MAX_RANGE_RATIO = 1e5;

function resolveDiffractive(given: Parsed<'diffractive'>, path?: DefaultPath): SpectrumConfig {
  const { range = [given.scale / 10, 8 * given.scale] } = given;
  if (!(range[1] >= 1.01 * range[0] && range[1] <= MAX_RANGE_RATIO * range[0])) {
    refuse(
      'range',
      `it runs from ${range.map(formatLength).join(' to ')}. Give the shorter separation first, and the longer ` +
        'one 1.01 to 100,000 times that, such as [1 km, 80 km].',
    );
  }
  return { ...given, range, ...resolvePath(given, path) };
}

export function resolveSpectrum(spectrum: ParsedSpectrum, files: ConfigFiles, path?: DefaultPath): SpectrumConfig {
  switch (spectrum.kind) {
    case 'density': {
      const { eta, ...given } = spectrum;
      const [eta1, eta2] = resolvePowerLaw('eta', [eta, given.eta1, given.eta2], given.breakScale);
      return { ...given, eta1, eta2 };
    }
    case 'phase': {
      const { p, ...given } = spectrum;
      const [p1, p2] = resolvePowerLaw('p', [p, given.p1, given.p2], given.breakScale);
      return { ...given, p1, p2, ...resolvePath(given, path) };
    }
    case 'scintillation':
      return resolveScintillation(spectrum, path);
    case 'ckl':
      return resolveCkl(spectrum, path);
    case 'diffractive':
      return resolveDiffractive(spectrum, path);
    case 'table':
      return resolveTable(spectrum, files);
  }
}
