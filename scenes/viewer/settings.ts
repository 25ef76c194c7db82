// Which controls there are, and what each reads and sets.
import { COLOR_MAP_NAMES } from '../../formats/plots/color-scale.js';
import { NAMED_FREQUENCIES } from '../../src/config/units.js';
import { THEME_NAMES } from '../ui/theme.js';
import { angle, type Fields, inStructure, kilometres, ofConfig, ofView } from './control-makers.js';
import type { Control, Widget } from './control-panel.js';
import type { LiveConfig } from './live/messages.js';
import { ofAngle, ofSite, setFieldKind } from './site-controls.js';
import { SPECTRUM_CONTROLS } from './spectrum-controls.js';
import { changedView } from './state.js';

const FREQUENCY: Widget = { min: 50, max: 5000, unit: 'MHz', factor: 1e6 };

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

/** The cell grows with the striations, so that they overlap as before. */
function setLargestScale(config: LiveConfig, largestScale: number): Fields {
  const { cell, largestScale: before } = config.structure;
  return inStructure(config, { largestScale, cell: cell.map((side) => (side / before) * largestScale) });
}

function setSheetRatio(config: LiveConfig, ratio: number): Fields {
  const { angle = 0 } = config.structure.sheets ?? {};
  return inStructure(config, { sheets: ratio === 1 ? undefined : { ratio, angle } });
}

const ofDrift = (axis: number, label: string): Control =>
  ofConfig(
    `drift-${'xyz'[axis]}`,
    label,
    { min: -500, max: 500, step: 5, unit: 'm/s' },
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
  Spectrum: SPECTRUM_CONTROLS,
  Striations: [
    ofConfig(
      'seed',
      'Seed',
      { min: 0, max: 100, step: 1 },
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
    ofStructure('levels', 'Levels', { min: 1, max: 14, step: 1 }),
    ofConfig(
      'levelsPerOctave',
      'Per octave',
      { min: 1, max: 4, step: 1 },
      ({ structure }) => structure.levelsPerOctave ?? 1,
      (config, levelsPerOctave) => inStructure(config, { levelsPerOctave }),
    ),
    ofConfig(
      'sheets',
      'Sheets',
      { min: 1, max: 10, step: 0.5, unit: '×' },
      ({ structure }) => structure.sheets?.ratio ?? 1,
      setSheetRatio,
    ),
    ofStructure('count', 'Count', { min: 1, max: 128, step: 1 }),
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
    ofView('offset', 'Position', { min: -150, max: 150, step: 1, unit: '%', factor: 0.01 }),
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
    ofView('time', 'Time', { min: 0, max: 600, step: 1, unit: 's' }),
  ],
  Picture: [
    ofView('size', 'Box size', kilometres(1, 1000)),
    ofView('stretch', 'Box length', { min: 0.5, max: 5, step: 0.1, unit: '×' }),
    ofView('thickness', 'Tube width', { min: 5, max: 100, step: 1, unit: '%', factor: 0.01 }),
    ofView('tubes', 'Tubes', { input: 'checkbox' }),
    ofView('cutaway', 'Cutaway', { input: 'checkbox' }),
    ofView('colorMap', 'Colours', { choices: ['auto', ...COLOR_MAP_NAMES] }),
    ofView('theme', 'Theme', { choices: THEME_NAMES }),
  ],
};
