import { mkdirSync, statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { InputError } from '../../src/base/input-error.js';
import { createModel } from '../../src/model/create-model.js';
import type { Model } from '../../src/model/model.js';
import type { Output, StoredProduct } from '../hdf5/output.js';
import { plotsToSvg } from '../plots/svg.js';
import { explainFileError } from '../runs/file-errors.js';
import { withOutput } from '../runs/open-output.js';
import { checkTarget, type TargetOptions, writeAtomically } from '../runs/target-file.js';
import type { ReportOptions, ReportResult } from './index.js';
import { reportPage } from './page.js';
import { productReport } from './product-report.js';
import type { Figure, Section } from './section.js';
import { structureSection } from './structure-section.js';

function productSection(model: Model, product: StoredProduct): Section {
  const { name, kind } = product;
  const report = productReport(() => model, product);
  const figures = Object.values(report.figures).flatMap((make) => make());
  return { name, heading: `${name} (${kind})`, remarks: report.remarks(), tables: report.tables(), figures };
}

/** Gives each figure a name of its own that any file system takes. */
function withFileNames(sections: readonly Section[]): Section[] {
  const taken = new Set<string>();
  const claim = (words: string): string => {
    const base = words
      .toLowerCase()
      .replace(/[^a-z\d]+/g, '-')
      .replace(/^-|-$/g, '');
    let name = base;
    for (let copy = 2; taken.has(name); copy++) name = `${base}-${copy}`;
    taken.add(name);
    return name;
  };
  return sections.map((section) => ({
    ...section,
    figures: section.figures.map((figure) => ({ ...figure, name: claim(`${section.name} ${figure.name}`) })),
  }));
}

function sectionsOf(output: Output): Section[] {
  const model = createModel(output.config);
  return withFileNames([
    structureSection(model),
    ...Object.values(output.products).map((product) => productSection(model, product)),
  ]);
}

/** Checks every name before it writes any file. */
async function writeFigures(folder: string, figures: readonly Figure[], options: TargetOptions): Promise<void> {
  try {
    if (statSync(folder, { throwIfNoEntry: false })?.isDirectory() === false) {
      throw new InputError(`cannot write figures into ${folder}: it is a file. Name a folder.`);
    }
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw explainFileError(error, 'write', folder);
  }
  const paths = figures.map(({ name }) => join(folder, `${name}.svg`));
  for (const path of paths) checkTarget(path, options);
  for (const [k, path] of paths.entries()) {
    await writeAtomically(path, options, (temporary) => writeFileSync(temporary, `${plotsToSvg(figures[k]).text}\n`));
  }
}

export async function makeReport(
  input: string,
  path: string,
  { force, figures: folder, verify }: ReportOptions,
): Promise<ReportResult> {
  const options = { force, inputs: [input] };
  checkTarget(path, options);
  return withOutput(
    input,
    async (output) => {
      const sections = sectionsOf(output);
      const figures = sections.flatMap((section) => section.figures);
      if (folder !== undefined) await writeFigures(folder, figures, options);
      await writeAtomically(path, options, (temporary) =>
        writeFileSync(temporary, reportPage(basename(input), output, sections)),
      );
      return { figures: figures.map(({ name }) => name) };
    },
    { verify },
  );
}
