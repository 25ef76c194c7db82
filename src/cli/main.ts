import { Command, CommanderError } from 'commander';
import { InputError } from '../base/input-error.js';
import { VERSION } from '../base/version.js';
import { addExport } from './commands/export.js';
import { addFit } from './commands/fit.js';
import { addInfo } from './commands/info.js';
import { addInit } from './commands/init.js';
import { addMerge } from './commands/merge.js';
import { addPlot } from './commands/plot.js';
import { addPreview } from './commands/preview.js';
import { addReport } from './commands/report.js';
import { addRun } from './commands/run.js';
import { addSlurm } from './commands/slurm.js';
import { addVerify } from './commands/verify.js';
import { addView } from './commands/view.js';
import { note } from './terminal.js';

const EPILOGUE = `
To begin:
  striations init gnss -o gnss.yaml
  striations run gnss.yaml -o gnss.h5
  striations plot gnss.h5 -o gnss.png

Frame: x down, y east, z south. Bare numbers are SI, and angles are degrees.
Exit codes: 0 on success, 2 for bad input, 1 for any other failure.`;

function buildProgram(): Command {
  const program = new Command('striations')
    .description('Ionospheric structure as field-aligned striations: slices, volumes, phase screens and scintillation.')
    .version(VERSION)
    .addHelpText('after', EPILOGUE)
    .showHelpAfterError('Add --help for the usage.')
    .exitOverride();
  for (const add of [
    addInit,
    addRun,
    addInfo,
    addPlot,
    addReport,
    addFit,
    addExport,
    addPreview,
    addView,
    addVerify,
    addMerge,
    addSlurm,
  ])
    add(program);
  return program;
}

function exitCodeFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  const message = error instanceof Error ? (process.env.STRIATIONS_DEBUG ? error.stack : error.message) : String(error);
  note(`error: ${message}`);
  return error instanceof InputError ? 2 : 1;
}

// A reader such as head may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));

try {
  await buildProgram().parseAsync();
} catch (error) {
  process.exitCode = exitCodeFor(error);
  // Threads may be in the middle of a task that nobody wants now.
  process.stdout.write('', () => process.stderr.write('', () => process.exit()));
}
