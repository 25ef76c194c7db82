// The report on a grid of height, latitude and longitude.
import { formatLength } from '../../src/base/format.js';
import type { StoredProduct } from '../hdf5/output.js';
import type { Figure, ProductReport } from './section.js';
import { seedFigure, statisticsTable } from './statistics.js';
import { variableFigures } from './variable-figures.js';

export function geodeticReport(product: StoredProduct): ProductReport {
  const { variables, attributes } = product;
  const figuresOf = (...names: string[]): Figure[] =>
    names.flatMap((name) => (variables[name] ? variableFigures(variables[name]) : []));
  const sections = (): Figure[] => figuresOf(variables.total_density ? 'total_density' : 'density');
  const seeds = (): Figure[] => seedFigure(product, 'density');
  const heights = (attributes.tec_heights as readonly number[] | undefined)?.map(formatLength);
  return {
    remarks: () => [
      ...(heights ? [`The TEC is vertical, and is taken between heights of ${heights.join(' and ')}.`] : []),
      'Sections pass through the middle of the grid. Coastlines are Natural Earth’s.',
    ],
    tables: () => [statisticsTable(product)],
    figures: { tec: () => figuresOf('total_tec', 'tec'), sections, seeds },
    overview() {
      // The TEC shows the grid from above, so of the sections only the one from west to east is added to it.
      const [tec, cuts] = [figuresOf(variables.total_tec ? 'total_tec' : 'tec'), sections()];
      return [...tec, ...(tec.length > 0 && cuts.length === 3 ? [cuts[1]] : cuts), ...seeds()];
    },
  };
}
