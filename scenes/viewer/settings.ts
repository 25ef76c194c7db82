// Which controls there are, and what each reads and sets.
import { COLOR_MAP_NAMES } from '../../formats/plots/color-scale.js';
import { NAMED_FREQUENCIES } from '../../src/config/units.js';
import { THEME_NAMES } from '../ui/theme.js';
import type { Control, Widget } from './control-panel.js';
import { DEFAULT_SITE, DEFAULT_SPECTRA } from './examples.js';
import type { ModelInfo, LiveConfig } from './live/messages.js';
import { changedView, type State, type View } from './state.js';

type Fields = Record<string, unknown>;

const angle = (least: number, most: number): Widget => ({ least, most, step: 1, unit: '°' });
const kilometres = (least: number, most: number): Widget => ({ least, most, unit: 'km', factor: 1000 });
const INDEX: Widget = { least: 0.5, most: 5, step: 0.05 };
const FREQUENCY: Widget = { least: 50, most: 5000, unit: 'MHz', factor: 1e6 };

/** A control whose `get` gives undefined is hidden. */
function ofConfig(
  id: string,
  label: string,
  widget: Widget,
  get: (config: LiveConfig, info?: ModelInfo) => unknown,
  set: (config: LiveConfig, value: never, info?: ModelInfo) => Fields,
): Control {
  return {
    id,
    label,
    widget,
    get: ({ config }, info) => get(config, info),
    set: (state, value, info) => ({
      ...state,
      config: { ...state.config, ...set(state.config, value as never, info) },
    }),
  };
}

function ofView(id: keyof View, label: string, widget: Widget): Control {
  const set = (state: State, value: unknown): State => ({ ...state, view: changedView(state.view, { [id]: value }) });
  return { id, label, widget, get: ({ view }) => view[id], set };
}

const inStructure = ({ structure }: LiveConfig, changes: Fields): Fields => ({
  structure: { ...structure, ...changes },
});

const ofStructure = (
  key: 'levels' | 'count' | 'sign' | 'tiling' | 'amplitudes',
  label: string,
  widget: Widget,
): Control =>
  ofConfig(
    key,
    label,
    widget,
    ({ structure }) => structure[key],
    (config, value) => inStructure(config, { [key]: value }),
  );

const ofSpectrum = (key: string, label: string, widget: Widget): Control =>
  ofConfig(
    `spectrum-${key}`,
    label,
    widget,
    ({ structure }) => (structure.spectrum as unknown as Fields)[key],
    (config, value) => inStructure(config, { spectrum: { ...config.structure.spectrum, [key]: value } }),
  );

const siteOf = ({ site, link }: LiveConfig, info?: ModelInfo): Fields => ({
  ...(site ?? (link && info?.site) ?? DEFAULT_SITE),
});

/** A site takes the place of a link, and of a background's own height for the origin. */
function placedAt({ background }: LiveConfig, site: Fields): Fields {
  return { site, link: undefined, background: background && { ...background, originHeight: undefined } };
}

/** A parallel field follows the site. Coefficients from a file hold for one date. */
function setSite(config: LiveConfig, changes: Fields, info?: ModelInfo): Fields {
  const { kind, referencePlane, coefficients } = config.field;
  const field =
    kind === 'parallel' ? { kind } : { kind, referencePlane, coefficients: changes.date ? undefined : coefficients };
  return { ...placedAt(config, { ...siteOf(config, info), ...changes }), field };
}

const ofSite = (key: string, label: string, widget: Widget): Control =>
  ofConfig(
    key,
    label,
    widget,
    (config, info) => siteOf(config, info)[key],
    (config, value, info) => setSite(config, { [key]: value }, info),
  );

const ofAngle = (key: 'theta' | 'phi', label: string, widget: Widget): Control =>
  ofConfig(
    key,
    label,
    widget,
    ({ field }, info) => (field.kind === 'parallel' ? (field[key] ?? info?.[key]) : undefined),
    ({ field }, value, info) => ({ field: { theta: info?.theta, phi: info?.phi, ...field, [key]: value } }),
  );

function setFieldKind(config: LiveConfig, kind: string, info?: ModelInfo): Fields {
  if (kind === 'parallel') return { field: { kind } };
  const { referencePlane, coefficients } = config.field;
  return {
    field: { kind, referencePlane, coefficients },
    ...(!config.link && placedAt(config, siteOf(config, info))),
  };
}

/** The cell grows with the striations, so that they overlap as before. */
function setLargestScale(config: LiveConfig, largestScale: number): Fields {
  const { cell, largestScale: before } = config.structure;
  return inStructure(config, { largestScale, cell: cell.map((side) => (side / before) * largestScale) });
}

const ofDrift = (axis: number, label: string): Control =>
  ofConfig(
    `drift-${'xyz'[axis]}`,
    label,
    { least: -500, most: 500, step: 5, unit: 'm/s' },
    ({ drift }) => drift?.[axis] ?? 0,
    ({ drift = [0, 0, 0] }, value) => ({ drift: drift.with(axis, value) }),
  );

const CARRIERS = ['L1', 'L2', 'L5', 'E5b', 'E6', 'B1I', 'B3I'];

const CARRIER: Control = {
  id: 'carrier',
  label: 'Carrier',
  widget: { choices: CARRIERS },
  get: ({ view }) => CARRIERS.find((name) => NAMED_FREQUENCIES[name] === view.frequency) ?? 'other',
  set: (state, name) => ({ ...state, view: changedView(state.view, { frequency: NAMED_FREQUENCIES[name as string] }) }),
};

export const SECTIONS: Readonly<Record<string, readonly Control[]>> = {
  Spectrum: [
    ofConfig(
      'spectrum-kind',
      'Stated as',
      { choices: Object.keys(DEFAULT_SPECTRA) },
      ({ structure }) => structure.spectrum.kind,
      (config, kind: keyof typeof DEFAULT_SPECTRA) => inStructure(config, { spectrum: DEFAULT_SPECTRA[kind] }),
    ),
    ofSpectrum('Cs', 'Cs', { least: 1e17, most: 1e23 }),
    ofSpectrum('Cp', 'Cp', { least: 1e-7, most: 1e-1 }),
    ofSpectrum('U', 'U', { least: 0.01, most: 20 }),
    ofSpectrum('eta1', 'η₁, large', INDEX),
    ofSpectrum('eta2', 'η₂, small', INDEX),
    ofSpectrum('p1', 'p₁, large', INDEX),
    ofSpectrum('p2', 'p₂, small', INDEX),
    ofSpectrum('breakScale', 'Break', kilometres(0.05, 100)),
    ofSpectrum('mu0', 'μ₀, break', { least: 0.05, most: 20 }),
  ],
  Striations: [
    ofConfig(
      'seed',
      'Seed',
      { least: 0, most: 100, step: 1 },
      ({ seed }) => seed,
      (_, seed) => ({ seed }),
    ),
    ofConfig(
      'largestScale',
      'Largest',
      kilometres(1, 1000),
      ({ structure }) => structure.largestScale,
      setLargestScale,
    ),
    ofStructure('levels', 'Levels', { least: 1, most: 14, step: 1 }),
    ofStructure('count', 'Count', { least: 1, most: 128, step: 1 }),
    ofStructure('sign', 'Sign', { choices: ['random', 'positive', 'negative'] }),
    ofStructure('tiling', 'Tiling', { choices: ['unbounded', 'periodic'] }),
    ofStructure('amplitudes', 'Amplitudes', { choices: ['fitted', 'power-law'] }),
  ],
  Field: [
    ofConfig(
      'field',
      'Lines',
      { choices: ['parallel', 'dipole', 'geomagnetic'] },
      ({ field }) => field.kind,
      setFieldKind,
    ),
    ofAngle('theta', 'θB', angle(0, 180)),
    ofAngle('phi', 'φB', angle(-180, 180)),
  ],
  Slice: [
    ofView('offset', 'Position', { least: -150, most: 150, step: 1, unit: '%', factor: 0.01 }),
    ofView('tilt', 'Tilt', angle(-90, 90)),
    ofView('turn', 'Turn', angle(-90, 90)),
  ],
  Ray: [
    ofView('zenith', 'Zenith', angle(0, 75)),
    ofView('azimuth', 'Azimuth', angle(0, 360)),
    CARRIER,
    ofView('frequency', 'Frequency', FREQUENCY),
    ofView('pathLength', 'Path', kilometres(1, 1000)),
    ofView('distance', 'Distance', kilometres(50, 2000)),
  ],
  Site: [
    ofSite('latitude', 'Latitude', angle(-90, 90)),
    ofSite('longitude', 'Longitude', angle(-180, 180)),
    ofSite('height', 'Height', kilometres(100, 2000)),
    ofSite('date', 'Date', { input: 'date' }),
  ],
  Drift: [
    ofDrift(1, 'East'),
    ofDrift(2, 'South'),
    ofDrift(0, 'Down'),
    ofView('time', 'Time', { least: 0, most: 600, step: 1, unit: 's' }),
  ],
  Picture: [
    ofView('size', 'Box size', kilometres(1, 1000)),
    ofView('stretch', 'Box length', { least: 0.5, most: 5, step: 0.1, unit: '×' }),
    ofView('thickness', 'Tube width', { least: 5, most: 100, step: 1, unit: '%', factor: 0.01 }),
    ofView('tubes', 'Tubes', { input: 'checkbox' }),
    ofView('cutaway', 'Cutaway', { input: 'checkbox' }),
    ofView('colorMap', 'Colours', { choices: ['auto', ...COLOR_MAP_NAMES] }),
    ofView('theme', 'Theme', { choices: THEME_NAMES }),
  ],
};
