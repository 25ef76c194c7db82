// Runs the manual. Each page has a folder of its own, and its blocks run there in order.
import { cpSync, mkdirSync, mkdtempSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { loadConfig } from '../../formats/index.js';
import { parseConfig } from '../../src/config/config.js';
import { createModel } from '../../src/index.js';
import { planRun } from '../../src/run/run-plan.js';
import { CLI, ROOT, scratchFolder } from '../support/command.js';
import { SMALL_STRUCTURE } from '../support/configs.js';
import { pages } from '../support/manual.js';
import { findProgram, findPython, itWith, runProgram } from '../support/programs.js';

const root = scratchFolder();
const [python, octave] = [findPython('h5py', 'scipy', 'xarray'), findProgram('octave-cli')];

function userFolder() {
  const folder = mkdtempSync(join(root, 'page-'));
  cpSync(join(ROOT, 'examples'), join(folder, 'examples'), { recursive: true });
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules/striations'));
  for (const name of ['three', '@types'])
    symlinkSync(join(ROOT, 'node_modules', name), join(folder, 'node_modules', name));
  return folder;
}

/** Installs, Slurm's commands and `view`, which serves until it is stopped, have tests of their own. */
const commandsIn = (code) =>
  code
    .replaceAll('\\\n', '')
    .split('\n')
    .filter((line) => /^(npx )?striations (?!view)/.test(line));

function runScript({ code }, cwd) {
  runProgram(process.execPath, ['--input-type=module', '-e', transformSync(code, { loader: 'ts' }).code], { cwd });
}

const RUNNERS = {
  js: runScript,
  ts: runScript,
  sh: ({ code }, cwd) =>
    commandsIn(code).forEach((line) =>
      runProgram('sh', ['-c', line.replace(/^(?:npx )?striations/, '"$0" "$1"'), process.execPath, CLI], { cwd }),
    ),
  yaml({ code, file }, cwd) {
    // A block that shows only some keys has its form checked. A whole config is planned too.
    if (!/^structure:/m.test(code)) return parseConfig({ structure: SMALL_STRUCTURE, ...parse(code) });
    const path = join(cwd, file || 'snippet.yaml');
    writeFileSync(path, code);
    return planRun(createModel(loadConfig(path)));
  },
};

/** Octave has no screen here, and the GNSS simulators are not ours to ship. These take the calls to both. */
const OCTAVE_STAND_INS = ['plot', 'GenScintFieldRealization', 'get_propagated_field']
  .map((name) => `function out = ${name}(varargin) out = 0; cellfun(@(x) assert(all(isfinite(x(:)))), varargin); end`)
  .join('\n');

/** A page's Python blocks are one program, and so are its MATLAB blocks. They run after all the others. */
const PROGRAMS = {
  python: (code, cwd) =>
    runProgram(python, ['-B', '-c', code], {
      cwd,
      env: { ...process.env, MPLBACKEND: 'Agg', PYTHONPATH: join(ROOT, 'python') },
    }),
  matlab: (code, cwd) => runProgram(octave, ['--quiet', '--eval', `${OCTAVE_STAND_INS}\n${code}`], { cwd }),
};

const blocksIn = (snippets, ...languages) => snippets.filter(({ language }) => languages.includes(language));

describe('the snippets run, in', () => {
  // The Python page runs in test/python, against the installed package.
  for (const { name, snippets } of pages.filter(({ name }) => name !== 'docs/python.md')) {
    if (blocksIn(snippets, ...Object.keys({ ...RUNNERS, ...PROGRAMS })).length === 0) continue;
    const needs = Object.keys(PROGRAMS).filter((language) => blocksIn(snippets, language).length > 0);
    const isAtHand = needs.every((language) => ({ python, matlab: octave })[language]);
    itWith(needs.join(' or '), isAtHand)(name, () => {
      const cwd = userFolder();
      for (const snippet of blocksIn(snippets, ...Object.keys(RUNNERS))) {
        expect(() => RUNNERS[snippet.language](snippet, cwd), snippet.code).not.toThrow();
      }
      for (const language of needs) {
        const program = blocksIn(snippets, language).map(({ code }) => code);
        expect(() => PROGRAMS[language](program.join('\n'), cwd)).not.toThrow();
      }
    });
  }
});

it('every script of the manual passes tsc --strict', () => {
  const cwd = userFolder();
  const files = pages.flatMap(({ name, snippets }) =>
    blocksIn(snippets, 'js', 'ts').map(({ code }, k) => {
      const file = `${name.replace(/\W/g, '-')}-${k}.mts`;
      writeFileSync(join(cwd, file), code);
      return file;
    }),
  );
  expect(files.length).toBeGreaterThan(10);
  const flags = '--strict --noEmit --skipLibCheck --target es2022 --module nodenext --types node'.split(' ');
  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
  expect(runProgram(process.execPath, [tsc, ...flags, ...files], { cwd })).toBe('');
});
