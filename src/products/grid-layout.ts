// The names, units and attributes of gridded products.
import type { VariableLayout } from '../arrays/layout.js';
import type { Attributes } from '../arrays/quantity.js';
import type { Model } from '../model/model.js';
import { frequencyAxis, gridAxes, type GriddedConfig, layerAxis, timeAxes } from '../sampling/grid.js';
import { screenAttributes } from './screen-attributes.js';

/** In the order of the job's outputs. */
export function gridVariables({ config }: Model, product: GriddedConfig): VariableLayout[] {
  const { precision } = product;
  const [time, grid] = [timeAxes(product.times), gridAxes(product)];
  if (product.kind !== 'screen') {
    const shared = { units: 'm-3', precision, axes: [...time, ...grid] };
    const total = { ...shared, name: 'total_density', label: 'electron density' };
    return [
      { ...shared, name: 'density', label: 'electron density perturbation' },
      ...(config.background ? [total] : []),
    ];
  }
  const layered = [layerAxis(product), ...grid];
  const shared = { units: 'm-2', precision, axes: [...time, ...layered] };
  const axes = [...time, frequencyAxis(product.frequencies), ...layered];
  return [
    { ...shared, name: 'tec', label: 'TEC perturbation' },
    ...(product.frequencies.length > 0
      ? [{ name: 'phase', label: 'unwrapped phase', units: 'rad', precision, axes }]
      : []),
    ...(config.background ? [{ ...shared, name: 'total_tec', label: 'TEC along the path' }] : []),
  ];
}

export function gridAttributes(model: Model, product: GriddedConfig): Attributes {
  return {
    center: product.center,
    spacing: product.spacing,
    axis_vectors: product.axes,
    ...(product.kind === 'screen' ? screenAttributes(model, product) : {}),
  };
}
