import type { Command } from 'commander';
import { readMarks } from '../../../formats/runs/file-marks.js';
import { isOutputFile, withOutput } from '../../../formats/runs/open-output.js';
import { shapeOf } from '../../arrays/layout.js';
import type { Model } from '../../model/model.js';
import { planRun } from '../../run/run-plan.js';
import { withModel } from '../config-argument.js';
import { describeModel, fresnelScales } from '../describe-model.js';
import { describePlanned, describeStored } from '../describe-products.js';
import { print, printJson } from '../terminal.js';

interface Contents {
  readonly heading: string;
  readonly lines: readonly string[][];
  readonly products: readonly object[];
  readonly warnings: readonly string[];
}

function plannedContents(model: Model, heading: string): Contents {
  const { products, warnings } = planRun(model);
  return {
    heading,
    warnings,
    lines: products.map((product) => describePlanned(model, product)),
    products: products.map(({ name, plan: { kind, attributes }, variables }) => ({
      name,
      kind,
      attributes,
      variables: variables.map((variable) => ({
        name: variable.name,
        units: variable.units,
        shape: shapeOf(variable),
      })),
    })),
  };
}

async function contentsOf(path: string, model: Model): Promise<Contents> {
  if (!isOutputFile(path)) return plannedContents(model, `${path}: a config`);
  const { shard } = await readMarks(path);
  if (shard)
    return plannedContents(
      model,
      `${path}: shard ${shard.index}/${shard.count} of this run; it needs striations merge`,
    );
  return withOutput(path, ({ products, warnings, software, formatVersion }) => ({
    heading: `${path}: an output of ${software}, format version ${formatVersion}`,
    warnings,
    lines: Object.values(products).map((product) => describeStored(product, model)),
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
  }));
}

async function info(path: string, { json }: { json?: boolean }): Promise<void> {
  await withModel(path, {}, async (model) => {
    const { heading, lines, products, warnings } = await contentsOf(path, model);
    const { config, structure, field, site, link } = model;
    if (json)
      return printJson({
        config,
        structure,
        field,
        site,
        link: link && { ...link, fresnelScales: fresnelScales(model) },
        products,
        warnings,
      });
    const blocks = [[heading], describeModel(model), ...lines, warnings.map((text) => `warning: ${text}`)];
    print(blocks.flatMap((block) => (block.length > 0 ? [block.join('\n')] : [])).join('\n\n'));
  });
}

export function addInfo(program: Command): void {
  program
    .command('info')
    .description('describe a config or an output: sizes, misfit, geometry and warnings')
    .argument('<FILE>', 'a config or an HDF5 output')
    .option('--json', 'print JSON, with the resolved config')
    .addHelpText('after', '\nExample:\n  striations info examples/equatorial.yaml')
    .action(info);
}
