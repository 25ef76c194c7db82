// Draws figures of one stored product into a PNG or an SVG file.
import { writeFileSync } from 'node:fs';
import { extname } from 'node:path';
import { quote } from '../../src/base/format.js';
import { InputError } from '../../src/base/input-error.js';
import { suggest } from '../../src/config/values.js';
import { createModel } from '../../src/model/create-model.js';
import type { Output, StoredProduct } from '../hdf5/output.js';
import { withOutput } from '../runs/open-output.js';
import { checkTarget, writeAtomically } from '../runs/target-file.js';
import { plotsToSvg } from '../plots/svg.js';
import type { PlotOptions, PlotResult } from './index.js';
import { lazy } from './lazy.js';
import { checkLook, restyled } from './plot-look.js';
import { subsetFor } from './plot-selection.js';
import { productReport } from './product-report.js';
import type { Figure } from './section.js';
import { narrowedProduct } from './subset.js';
import { variableFigures } from './variable-figures.js';

/** A PNG has this many pixels to each CSS pixel of the SVG, so that it is sharp on dense screens and in print. */
const PNG_SCALE = 2;
/** The greatest width and height of a plot that has the picture to itself, in CSS pixels. */
const LONE_PANEL = [760, 520] as const;
/** The same for each of several maps. */
const MAP_PANEL = [500, 520] as const;
/** With no product named, the first of these kinds in the file is drawn: what a user most likely ran the config for. */
const KINDS_BY_INTEREST = ['observation', 'propagation', 'geodetic', 'screen', 'slice', 'volume', 'scan', 'catalog'];

function chooseProduct({ products }: Output, input: string, name?: string): StoredProduct {
  const all = Object.values(products);
  if (all.length === 0) throw new InputError(`${input} holds no product. Add one to its config, and run that again.`);
  const rank = ({ kind }: StoredProduct): number => KINDS_BY_INTEREST.indexOf(kind);
  if (name === undefined) return all.toSorted((a, b) => rank(a) - rank(b))[0];
  if (Object.hasOwn(products, name)) return products[name];
  throw new InputError(`${input} has no product ${quote(name)}. ${suggest(name, Object.keys(products))}`);
}

/** The figures that the options ask for, of the part of the product that they choose. */
export function figuresOf(output: Output, whole: StoredProduct, options: PlotOptions): Figure[] {
  const { variable: name, figure } = options;
  const names = Object.keys(whole.variables);
  if (name !== undefined && !names.includes(name)) {
    throw new InputError(`${whole.name} has no variable ${quote(name)}. ${suggest(String(name), names)}`);
  }
  const variables = name === undefined ? Object.values(whole.variables) : [whole.variables[name]];
  const product = narrowedProduct(whole, subsetFor(name ?? whole.name, variables, options));
  const report = productReport(
    lazy(() => createModel(output.config)),
    product,
  );
  if (name !== undefined) {
    if (variables[0].shape.includes(0)) throw new InputError(`${whole.name}'s ${name} holds no values.`);
    return (report.variable ?? variableFigures)(product.variables[name]);
  }
  if (figure === undefined) return report.overview();
  const choices = Object.keys(report.figures);
  if (!choices.includes(figure)) {
    throw new InputError(`a ${whole.kind} has no figure ${quote(figure)}. ${suggest(String(figure), choices)}`);
  }
  const figures = report.figures[figure]();
  if (figures.length > 0) return figures;
  const others = choices.filter((other) => report.figures[other]().length > 0);
  throw new InputError(`${whole.name} has no data for the figure ${quote(figure)}. Use one of: ${others.join(', ')}.`);
}

export async function makePlot(input: string, path: string, options: PlotOptions): Promise<PlotResult> {
  const ending = extname(path).toLowerCase();
  if (ending !== '.png' && ending !== '.svg') {
    throw new InputError(`cannot write ${path}: a plot is a .png or an .svg file. End the name with one of those.`);
  }
  if (options.variable !== undefined && options.figure !== undefined) {
    throw new InputError('a variable and a figure were both named. Give one of them.');
  }
  checkLook(options);
  const target = { force: options.force, inputs: [input] };
  checkTarget(path, target);
  return withOutput(
    input,
    async (output) => {
      const product = chooseProduct(output, input, options.product);
      const figures = figuresOf(output, product, options);
      const [plots, scale] = [
        restyled(
          figures.flatMap((figure) => figure.plots),
          options,
        ),
        ending === '.png' ? PNG_SCALE : 1,
      ];
      const single = figures.length === 1 ? figures[0] : undefined;
      const panel =
        single?.panel ??
        (plots.length === 1 ? LONE_PANEL : plots.every(({ unitAspect }) => unitAspect) ? MAP_PANEL : undefined);
      const size = options.size && ([options.size[0] / scale, options.size[1] / scale] as const);
      const svg = plotsToSvg({
        plots,
        title: options.title ?? single?.title,
        columns: single?.columns,
        size,
        panel,
      }).text;
      const contents =
        ending === '.png' ? await (await import('../plots/rasterize.js')).svgToPng(svg, scale) : `${svg}\n`;
      await writeAtomically(path, target, (temporary) => writeFileSync(temporary, contents));
      return {
        product: product.name,
        products: Object.keys(output.products),
        captions: figures.map(({ title, plots, caption }) => `${title ?? plots[0].title}. ${caption}`),
      };
    },
    options,
  );
}
