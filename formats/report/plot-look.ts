// The options that change how a plot looks, and not what it shows.
import { quote } from '../../src/base/format.js';
import { InputError } from '../../src/base/input-error.js';
import { colorScaleFor, colorTable } from '../plots/color-scale.js';
import type { Plot } from '../plots/plot.js';
import type { PlotOptions } from './index.js';

const SIDES = { min: 300, max: 6000 };

export function checkLook({ colorMap, range, size, title }: PlotOptions): void {
  if (colorMap !== undefined) colorTable(colorMap);
  colorScaleFor([], { range });
  const isSide = (side: number): boolean => Number.isInteger(side) && side >= SIDES.min && side <= SIDES.max;
  if (size !== undefined && !(size.length === 2 && size.every?.(isSide))) {
    throw new InputError(
      `size: ${quote(size)} is out of range. Give a width and a height of ${SIDES.min} to ${SIDES.max} pixels.`,
    );
  }
  if (title !== undefined && typeof title !== 'string')
    throw new InputError(`title: expected text, but found ${quote(title)}.`);
}

/** The range goes to the first plot, and to those that show the same quantity: on a colour bar, or else up the page. */
export function restyled(plots: readonly Plot[], { colorMap, range }: PlotOptions): Plot[] {
  const quantityOf = ({ colorBar, y }: Plot): string => `${(colorBar ?? y).label} ${(colorBar ?? y).units}`;
  return plots.map((plot) => {
    const limits = range && quantityOf(plot) === quantityOf(plots[0]) && { range };
    if (limits && (plot.colorBar ?? plot.y).log && range[0] <= 0) {
      throw new InputError(`range: ${quote(range)} does not fit a logarithmic scale. Give two numbers above 0.`);
    }
    if (plot.colorBar) return { ...plot, colorBar: { ...plot.colorBar, ...(colorMap && { colorMap }), ...limits } };
    return { ...plot, y: { ...plot.y, ...limits } };
  });
}
