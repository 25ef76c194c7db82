import { writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { configToYaml } from '../../formats/config-writer.js';
import { checkTarget, writeAtomically } from '../../formats/runs/target-file.js';
import { readScan } from '../../formats/tables/read-scan.js';
import type { ScanOptions } from '../../formats/tables/scan-options.js';
import { RADIANS_PER_DEGREE } from '../base/constants.js';
import { formatNumber } from '../base/format.js';
import { InputError } from '../base/input-error.js';
import { fitSpectrum } from '../diagnostics/fit/fit-spectrum.js';
import { configFromFit, type PhasePath } from '../diagnostics/fit/fitted-config.js';
import type { FitOptions, SpectrumFit } from '../diagnostics/fit/result.js';
import { createModel } from '../model/create-model.js';
import { describeFit, fitRecord } from './describe-fit.js';
import { note, print, printJson, warn } from './terminal.js';

interface Flags extends ScanOptions, Omit<FitOptions, 'spacing'>, Partial<Pick<PhasePath, 'pathLength'>> {
  readonly scanAngle?: number;
  readonly json?: boolean;
  readonly output?: string;
  readonly force?: boolean;
}

const configText = (config: object, path: string): string =>
  /\.json$/i.test(path) ? `${JSON.stringify(config, null, 2)}\n` : configToYaml(config);

function phasePathOf({ frequency, pathLength }: Flags): PhasePath {
  if (frequency !== undefined && pathLength !== undefined) return { frequency, pathLength };
  throw new InputError(
    'a config for a phase needs the radio frequency and the path. Give --frequency and --path-length.',
  );
}

/** Runs a step, and adds the table's name to the message about any bad input. */
function inTable<Result>(table: string, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${table}: ${error.message}`) : error;
  }
}

/** A config's indices cannot be negative, so `configFromFit` raises such an index to 0. */
function clampWarnings({ eta1, eta2, components }: SpectrumFit, isPhase: boolean): string[] {
  return [eta1, eta2]
    .slice(0, components)
    .flatMap((index, k) =>
      index < 0
        ? [
            `the fitted ${isPhase ? 'p' : 'eta'}${k + 1} is ${formatNumber(index, 3)}, but a config's cannot be below 0. The config has 0.`,
          ]
        : [],
    );
}

async function writeConfig(
  fit: SpectrumFit,
  table: string,
  output: string,
  force?: boolean,
  path?: PhasePath,
): Promise<void> {
  const config = { title: `Fitted to ${basename(table)}`, ...configFromFit(fit, path) };
  warn(clampWarnings(fit, path !== undefined));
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
  warn([...scan.warnings, ...fit.warnings]);
  if (output !== undefined) await writeConfig(fit, table, output, force, path);
}
