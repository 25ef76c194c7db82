// The names, units and attributes of an observation.
import type { AxisLayout, VariableLayout } from '../arrays/layout.js';
import type { Attributes } from '../arrays/quantity.js';
import type { Terminal } from '../links/sky-during.js';
import type { ObservationConfig } from '../observation/parameters.js';
import type { Observed } from '../observation/sky-links.js';
import type { TimeAxis } from '../observation/timeline.js';
import { frequencyAxis } from '../sampling/grid.js';

const namesAxis = (name: string, terminals: readonly Terminal[]): AxisLayout => ({
  name,
  units: '1',
  length: terminals.length,
  labels: terminals.map((terminal) => terminal.name),
  valueAt: (index) => index,
});

function timeAxis(name: string, start: string, { count }: TimeAxis, valueAt: (index: number) => number): AxisLayout {
  const units = `seconds since ${start.replace('.000Z', 'Z')}`;
  return { name, units, length: count, valueAt, attributes: { standard_name: 'time', calendar: 'standard' } };
}

/** Each is a name, its units, a label, and perhaps a CF standard name. */
type Entry = readonly [string, string, string, string?];

const SIGNALS: Entry[] = [
  ['intensity', '1', 'intensity'],
  ['phase', 'rad', 'unwrapped phase'],
];
const TEC: Entry[] = [
  ['tec', 'm-2', 'slant TEC of the irregularities'],
  ['total_tec', 'm-2', 'slant TEC with the background'],
];
const GEOMETRY: Entry[] = [
  ['azimuth', 'degree', 'azimuth'],
  ['elevation', 'degree', 'elevation'],
  ['range', 'm', 'range'],
  ['pierce_latitude', 'degrees_north', 'latitude of the pierce point', 'latitude'],
  ['pierce_longitude', 'degrees_east', 'longitude of the pierce point', 'longitude'],
  ['angle_to_field', 'degree', 'angle between the ray and B'],
  ['veff', 'm/s', 'effective velocity'],
];
const INDICES: Entry[] = [
  ['s4', '1', 'S4'],
  ['expected_s4', '1', 'S4 expected from theory'],
  ['sigma_phi', 'rad', 'standard deviation of the phase above 0.1 Hz'],
  ['decorrelation_time', 's', '1/e decorrelation time of intensity'],
];
const POSITION: Entry[] = [
  ['receiver_latitude', 'degrees_north', 'latitude of the receiver', 'latitude'],
  ['receiver_longitude', 'degrees_east', 'longitude of the receiver', 'longitude'],
  ['receiver_height', 'm', 'height of the receiver', 'height_above_reference_ellipsoid'],
];

export function observationVariables(
  { start, frequencies }: ObservationConfig,
  { receivers, sources, timeline: { samples, epochs, minutes } }: Observed,
  hasBackground: boolean,
): VariableLayout[] {
  const link = [namesAxis('receiver', receivers), namesAxis('source', sources)];
  const frequency = frequencyAxis(frequencies);
  const time = timeAxis('time', start, samples, (k) => k / samples.rate);
  const epoch = timeAxis('epoch', start, epochs, (k) => k / epochs.rate);
  const minute = timeAxis('minute', start, minutes, (k) => 60 * k);
  const group = (entries: Entry[], precision: VariableLayout['precision'], axes: AxisLayout[]): VariableLayout[] =>
    entries.map(([name, units, label, standardName]) => ({
      name,
      units,
      label,
      precision,
      axes,
      isSparse: axes.includes(link[1]),
      ...(standardName && { attributes: { standard_name: standardName } }),
    }));
  return [
    ...group(SIGNALS, 'float32', [...link, frequency, time]),
    ...group(TEC.slice(0, hasBackground ? 2 : 1), 'float32', [...link, time]),
    ...group(GEOMETRY, 'float64', [...link, epoch]),
    ...group(INDICES, 'float64', [...link, frequency, minute]),
    ...group([['roti', 'TECU/min', 'ROTI']], 'float64', [...link, minute]),
    ...group(POSITION, 'float64', [link[0], epoch]),
  ];
}

export function observationAttributes(product: ObservationConfig, { layer }: Observed): Attributes {
  return {
    start: product.start,
    duration: product.duration,
    rate: product.rate,
    elevation_mask: product.elevationMask,
    layer_height: layer.height,
    layer_thickness: layer.thickness,
    layers: product.layers,
    diffraction: Number(product.diffraction),
    two_way: Number(product.twoWay),
    tolerance: product.tolerance,
    phase_convention: 'unwrapped',
    time_convention: 'exp(-i omega t)',
  };
}
