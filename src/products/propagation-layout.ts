// The names, units and attributes of a propagation.
import type { AxisLayout, VariableLayout } from '../arrays/layout.js';
import type { Attributes } from '../arrays/quantity.js';
import type { Model } from '../model/model.js';
import { addScaled } from '../numerics/vector.js';
import { canDetrend } from '../propagation/detrending.js';
import { spectrumAxis } from '../propagation/indices.js';
import type { PropagationConfig } from '../propagation/parameters.js';
import { magnification, type PropagationGrid } from '../propagation/propagation-grid.js';
import { transformLength } from '../propagation/wave-code.js';
import { frequencyAxis, gridAxes, timeAxes } from '../sampling/grid.js';
import type { Grid, Times } from '../sampling/parameters.js';
import { screenAttributes } from './screen-attributes.js';

/** The output's grid: each of the screen's samples is carried along its ray, so the grid is parallel to the screen. */
export function receiverGrid({ screen }: PropagationGrid, product: PropagationConfig): Grid {
  return {
    axes: screen.axes,
    shape: screen.shape,
    center: addScaled(screen.center, screen.direction, product.distance),
    spacing: screen.spacing.map((step) => step * magnification(product, product.distance)),
  };
}

function wavenumberAxis({ shape, spacing }: Grid, axis: number): AxisLayout {
  const size = transformLength(shape[axis]);
  const step = (2 * Math.PI) / (size * spacing[axis]);
  return { name: 'wavenumber', units: 'rad/m', length: size / 2, valueAt: (k) => (k + 1) * step };
}

export function propagationVariables(
  propagation: PropagationGrid,
  grid: Grid,
  receiverTimes?: Times,
): VariableLayout[] {
  const frequency = frequencyAxis(propagation.screen.frequencies);
  const leading = [...timeAxes(propagation.screen.times), frequency];
  const pattern = { precision: 'float32', axes: [...leading, ...gridAxes(grid)] } as const;
  const index = { precision: 'float64', axes: leading } as const;
  const spectrum = {
    precision: 'float32',
    axes: [...leading, wavenumberAxis(grid, spectrumAxis(propagation))],
  } as const;
  const always = [
    { ...pattern, name: 'intensity', units: '1', label: 'intensity' },
    { ...pattern, name: 'phase', units: 'rad', label: 'unwrapped phase' },
    { ...index, name: 's4', units: '1', label: 'S4' },
    { ...index, name: 'sigma_phi', units: 'rad', label: 'standard deviation of the unwrapped phase' },
    { ...index, name: 'decorrelation_length', units: 'm', label: '1/e decorrelation length of intensity' },
    { ...spectrum, name: 'intensity_spectrum', units: 'm', label: 'two-sided intensity spectrum' },
  ];
  if (!receiverTimes) return always;
  const time = { ...timeAxes(receiverTimes)[0], name: 'receiver_time' };
  const series = { precision: 'float32', axes: [frequency, time] } as const;
  return [
    ...always,
    { ...index, name: 'decorrelation_time', units: 's', label: '1/e decorrelation time of intensity' },
    { ...series, name: 'receiver_intensity', units: '1', label: 'intensity at the receiver' },
    { ...series, name: 'receiver_phase', units: 'rad', label: 'unwrapped phase at the receiver' },
    ...(canDetrend(receiverTimes)
      ? [
          {
            ...index,
            axes: [frequency],
            name: 'receiver_sigma_phi',
            units: 'rad',
            label: 'standard deviation of the phase above 0.1 Hz',
          },
        ]
      : []),
  ];
}

export function propagationAttributes(
  model: Model,
  propagation: PropagationGrid,
  product: PropagationConfig,
): Attributes {
  const { screen, reducedDistance } = propagation;
  const grid = receiverGrid(propagation, product);
  return {
    ...(typeof product.screen === 'string' && { screen: product.screen }),
    center: grid.center,
    spacing: grid.spacing,
    axis_vectors: grid.axes,
    ...screenAttributes(model, { ...screen, distance: reducedDistance }),
    distance: product.distance,
    wave: product.wave,
    ...(product.sourceDistance !== undefined && { source_distance: product.sourceDistance }),
    ...(product.twoWay && { path: 'two-way' }),
    phase_convention: 'unwrapped',
    spectrum_axis: gridAxes(grid)[spectrumAxis(propagation)].name,
    guarded_shape: propagation.guarded.shape,
  };
}
