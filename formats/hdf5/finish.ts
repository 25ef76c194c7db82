// What is written last: the statistics, the checksums, and then the mark of a finished file.
import type { Dataset, Group } from 'h5wasm';
import type { VariableLayout } from '../../src/arrays/layout.js';
import {
  allZeroWarnings,
  deviationOf,
  joinSummaries,
  meanOf,
  negativeDensityWarnings,
  type Summary,
} from '../../src/arrays/summary.js';
import type { RunPlan, RunProduct } from '../../src/run/run-plan.js';
import type { Shard } from '../../src/run/shards.js';
import { writeAttributes } from './attributes.js';
import { attachAxes } from './axes.js';
import { writeChecksums } from './checksums.js';
import { createColumn } from './datasets.js';
import { FORMATS, STATISTICS } from './format.js';
import type { Statistics } from './output.js';
import { type PartRecord, variableChecksums } from './parts.js';

function statisticsOf(summary: Summary): Statistics {
  const { minimum, maximum } = summary.count > 0 ? summary : { minimum: NaN, maximum: NaN };
  return { mean: meanOf(summary), std: deviationOf(summary), minimum, maximum };
}

function writeSeedStatistics(group: Group, { name, units }: VariableLayout, bySeed: readonly Summary[]): void {
  const statistics = (group.get('statistics') as Group | null) ?? group.create_group('statistics');
  for (const key of STATISTICS) {
    const values = bySeed.map((summary) => statisticsOf(summary)[key]);
    attachAxes(createColumn(statistics, `${name}_${key}`, values, units), group, ['seed']);
  }
}

/** Returns the warnings that the values gave rise to. `records` are the product's own, in order. */
function finishProduct(root: Group, run: RunPlan, product: RunProduct, records: readonly PartRecord[]): string[] {
  const group = root.get(product.name) as Group;
  const { partCount } = product.plan;
  const totals: Record<string, Summary> = {};
  for (const variable of product.variables) {
    const bySeed = run.seeds.map((_, k) =>
      joinSummaries(
        records.slice(k * partCount, (k + 1) * partCount).flatMap(({ summaries }) => summaries[variable.name] ?? []),
      ),
    );
    const total = (totals[variable.name] = joinSummaries(bySeed));
    writeAttributes(group.get(variable.name) as Dataset, {
      ...statisticsOf(total),
      ...(variable.name.startsWith('total_') && { negative_samples: total.negatives }),
    });
    if (run.model.config.ensemble !== undefined) writeSeedStatistics(group, variable, bySeed);
  }
  // Warnings that differ only in their numbers are kept once.
  const sorts = new Map(
    records.flatMap(({ warnings }) => warnings.map((text) => [text.replace(/[\d.,]+/g, ''), text] as const)).reverse(),
  );
  return [...sorts.values(), ...negativeDensityWarnings(totals), ...allZeroWarnings(totals)].map(
    (text) => `${product.name}: ${text}`,
  );
}

function markFinished(root: Group, run: RunPlan, records: readonly PartRecord[], format: string): void {
  writeChecksums(root, variableChecksums(root, run, records));
  root.delete_attribute('format');
  writeAttributes(root, { format });
}

/** Returns every warning of the run. */
export function finishOutput(root: Group, run: RunPlan, records: readonly PartRecord[]): string[] {
  const ordered = records.toSorted((a, b) => a.number - b.number);
  const late = run.products.flatMap((product, k) =>
    finishProduct(root, run, product, ordered.slice(product.firstPart, run.products[k + 1]?.firstPart)),
  );
  const warnings = [...run.warnings, ...late];
  if (warnings.length > 0) writeAttributes(root, { warnings: warnings.join('\n') });
  markFinished(root, run, records, FORMATS.output);
  return warnings;
}

/** A shard keeps its parts' records, from which `merge` checks the values and works out the statistics. */
export function finishShard(
  root: Group,
  run: RunPlan,
  records: readonly PartRecord[],
  { index, count }: Shard,
): string[] {
  writeAttributes(root, { shard_index: index, shard_count: count, parts: JSON.stringify(records) });
  markFinished(root, run, records, FORMATS.shard);
  return [...run.warnings];
}
