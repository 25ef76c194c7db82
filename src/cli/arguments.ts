import { InvalidArgumentError, Option } from 'commander';
import { LIMITS } from '../base/limits.js';

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = /^\d+$/.test(text) ? Number(text) : NaN;
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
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
