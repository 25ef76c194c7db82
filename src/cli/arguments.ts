import { InvalidArgumentError, Option } from 'commander';
import { parseSetting, type Setting } from '../../formats/config-settings.js';
import { LIMITS } from '../base/limits.js';

export function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    const value = /^\d+$/.test(text) ? Number(text) : NaN;
    if (value >= min && value <= max) return value;
    throw new InvalidArgumentError(`Give a whole number from ${min} to ${max}.`);
  };
}

export const outputOption = (name: string, what: string): Option =>
  new Option(`-o, --output <${name}>`, what).makeOptionMandatory();

export const forceOption = (): Option => new Option('-f, --force', 'replace the output if it exists');

export const threadsOption = (what = 'threads to use (default: every core)'): Option =>
  new Option('--threads <N>', what).argParser(wholeNumber(1, LIMITS.threads));

export const gzipOption = (): Option =>
  new Option('--gzip [LEVEL]', 'compress the datasets, at level 1 to 9').preset('1').argParser(wholeNumber(1, 9));

export const seedOption = (): Option =>
  new Option('--seed <N>', "use this seed in place of the config's").argParser(wholeNumber(0, Number.MAX_SAFE_INTEGER));

export const ensembleOption = (): Option =>
  new Option('--ensemble <N>', 'make N realizations, with seeds counting up').argParser(
    wholeNumber(1, LIMITS.ensemble),
  );

export const setOption = (): Option =>
  new Option(
    '--set <KEY=VALUE>',
    'change one key of the config, such as structure.levels=8; may be repeated',
  ).argParser((text: string, earlier: readonly Setting[] = []) => [...earlier, parseSetting(text)]);

export const quietOption = (): Option => new Option('-q, --quiet', 'print only warnings and errors');

/** For every command that reads an output. It sets the flag `verify`, which is passed on as `ReadOptions`. */
export const verifyOption = (): Option =>
  new Option('--no-verify', 'read an HDF5 file that was edited on purpose, without checking its checksums');
