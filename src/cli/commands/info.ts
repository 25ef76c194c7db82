import type { Command } from 'commander';
import { readOutput } from '../../../formats/hdf5/reader.js';
import type { StoredFile } from '../../../formats/hdf5/stored-file.js';
import { shapeOf } from '../../arrays/layout.js';
import type { Model } from '../../model/model.js';
import { spectrumParameters } from '../../model/spectrum-parameters.js';
import { planRun } from '../../run/run-plan.js';
import { setOption, verifyOption } from '../arguments.js';
import { type ConfigOverrides, withModel } from '../config-argument.js';
import { describeEstimate, estimateHere, type MachineEstimate, memoryWarnings } from '../describe-estimate.js';
import { describeModel, fresnelScales } from '../describe-model.js';
import { describeInView, passesInView } from '../describe-observation.js';
import { describePlanned, describeStored } from '../describe-products.js';
import { print, printJson } from '../terminal.js';

interface Contents {
  readonly heading: string;
  readonly lines: readonly string[][];
  readonly products: readonly object[];
  readonly warnings: readonly string[];
  /** For a run that is still to be made. */
  readonly estimate?: MachineEstimate;
}

function plannedContents(model: Model, heading: string): Contents {
  const run = planRun(model);
  const [products, estimate] = [run.products, estimateHere(run)];
  return {
    heading,
    estimate,
    warnings: [...run.warnings, ...memoryWarnings(estimate)],
    lines: products.map((product) => [...describePlanned(model, product), ...describeInView(model, product.name)]),
    products: products.map(({ name, plan: { kind, attributes }, variables }) => ({
      name,
      kind,
      attributes,
      inView: passesInView(model, name),
      variables: variables.map((variable) => ({
        name: variable.name,
        units: variable.units,
        shape: shapeOf(variable),
      })),
    })),
  };
}

function storedContents(model: Model, file: StoredFile): Contents {
  const { products, warnings, software, formatVersion } = readOutput(file);
  return {
    heading: `${file.name}: an output of ${software}, format version ${formatVersion}`,
    warnings,
    lines: Object.values(products).map((product) => describeStored(model, product)),
    products: Object.values(products).map(({ name, kind, attributes, variables }) => ({
      name,
      kind,
      attributes,
      variables: Object.values(variables).map(({ name, units, shape, statistics }) => ({
        name,
        units,
        shape,
        statistics,
      })),
    })),
  };
}

function contentsOf(path: string, model: Model, { set }: ConfigOverrides, file?: StoredFile): Contents {
  if (!file) return plannedContents(model, `${path}: a config`);
  if (set) return plannedContents(model, `${path}: its config, as changed by --set`);
  if (!file.shard) return storedContents(model, file);
  const { index, count } = file.shard;
  return plannedContents(model, `${path}: shard ${index}/${count} of this run; it needs striations merge`);
}

async function info(path: string, flags: ConfigOverrides & { json?: boolean }): Promise<void> {
  await withModel(path, flags, (model, file) => {
    const { heading, lines, products, warnings, estimate } = contentsOf(path, model, flags, file);
    const { config, structure, field, site, link } = model;
    if (flags.json)
      return printJson({
        config,
        structure,
        parameters: spectrumParameters(model),
        field,
        site,
        link: link && { ...link, fresnelScales: fresnelScales(model) },
        products,
        estimate,
        warnings,
      });
    const cost = estimate ? [`A run takes ${describeEstimate(estimate)}.`] : [];
    const blocks = [[heading], describeModel(model), ...lines, cost, warnings.map((text) => `warning: ${text}`)];
    print(blocks.flatMap((block) => (block.length > 0 ? [block.join('\n')] : [])).join('\n\n'));
  });
}

export function addInfo(program: Command): void {
  program
    .command('info')
    .description('describe a config or an output: sizes, geometry, warnings, and what a run will take')
    .argument('<FILE>', 'a config or an HDF5 output')
    .option('--json', 'print JSON, with the resolved config')
    .addOption(setOption())
    .addOption(verifyOption())
    .addHelpText('after', '\nExample:\n  striations info config.yaml')
    .action(info);
}
