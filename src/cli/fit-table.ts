import { writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { Document, isScalar, isSeq, visit } from 'yaml';
import { checkTarget, writeAtomically } from '../../formats/runs/target-file.js';
import { readScan } from '../../formats/tables/read-scan.js';
import type { ScanOptions } from '../../formats/tables/scan.js';
import { RADIANS_PER_DEGREE } from '../base/constants.js';
import { InputError } from '../base/input-error.js';
import { fitSpectrum } from '../diagnostics/fit/fit-spectrum.js';
import { configFromFit, type PhasePath } from '../diagnostics/fit/fitted-config.js';
import type { FitOptions, SpectrumFit } from '../diagnostics/fit/result.js';
import { createModel } from '../model/create-model.js';
import { describeFit, fitRecord } from './describe-fit.js';
import { note, print, printJson, warn } from './terminal.js';

interface Flags extends ScanOptions, Omit<FitOptions, 'spacing'>, Partial<PhasePath> {
  readonly scanAngle?: number;
  readonly json?: boolean;
  readonly output?: string;
  readonly force?: boolean;
}

function configText(config: object, path: string): string {
  if (/\.json$/i.test(path)) return `${JSON.stringify(config, null, 2)}\n`;
  const document = new Document(config, { aliasDuplicateObjects: false });
  visit(document, (_, node) => {
    if (isSeq(node)) node.flow = true;
    if (isScalar(node) && Number(node.value) >= 1e10) node.format = 'EXP';
  });
  return document.toString({ flowCollectionPadding: false });
}

function phasePathOf({ frequency, pathLength }: Flags): PhasePath {
  if (frequency !== undefined && pathLength !== undefined) return { frequency, pathLength };
  throw new InputError(
    'a config for a phase needs the radio frequency and the path. Give --frequency and --path-length.',
  );
}

/** Lays a problem with the samples at the table that they came from. */
function inTable<Result>(table: string, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${table}: ${error.message}`) : error;
  }
}

async function writeConfig(
  fit: SpectrumFit,
  table: string,
  output: string,
  force?: boolean,
  path?: PhasePath,
): Promise<void> {
  const config = { title: `Fitted to ${basename(table)}`, ...configFromFit(fit, path) };
  warn(inTable(`the config fitted to ${table} cannot run`, () => createModel(config).warnings));
  await writeAtomically(output, { force, inputs: [table] }, (temporary) =>
    writeFileSync(temporary, configText(config, output)),
  );
  note(`wrote ${output}`);
}

export async function fitTable(table: string, flags: Flags): Promise<void> {
  const { output, force, scanAngle = 90 } = flags;
  if (output !== undefined) checkTarget(output, { force, inputs: [table] });
  const scan = readScan(table, flags);
  const path = output !== undefined && scan.quantity === 'phase' ? phasePathOf(flags) : undefined;
  for (const text of scan.notes) note(`note: ${text}`);
  const spacing = scan.spacing * Math.sin(scanAngle * RADIANS_PER_DEGREE);
  const fit = inTable(table, () => fitSpectrum(scan.values, { ...flags, spacing }));
  if (flags.json) printJson(fitRecord(scan, fit, scanAngle));
  else print(...describeFit(scan, fit, scanAngle));
  warn(fit.warnings);
  if (output !== undefined) await writeConfig(fit, table, output, force, path);
}
