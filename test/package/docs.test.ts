// Runs the manual: on each page, in order, every js block, every striations line of a sh block, and every whole config.
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { loadConfig } from '../../formats/index.js';
import { createModel } from '../../src/index.js';
import { planRun } from '../../src/run/run-plan.js';
import { CLI, ROOT, scratchFolder } from '../support/command.js';
import { runProgram } from '../support/programs.js';

const root = scratchFolder();
const docs = readdirSync(join(ROOT, 'docs'), { recursive: true }).filter((name) => String(name).endsWith('.md'));
const pages = ['README.md', ...docs.map((name) => `docs/${name}`)].map((name) => ({
  name,
  text: readFileSync(join(ROOT, name), 'utf8'),
}));

/** `view` serves until it is stopped, and has tests of its own. */
const commandsIn = (code) =>
  code
    .replaceAll('\\\n', '')
    .split('\n')
    .filter((line) => /^(npx )?striations (?!view)/.test(line));

const RUNNERS = {
  js: (code, cwd) => runProgram(process.execPath, ['--input-type=module', '-e', code], { cwd }),
  sh: (code, cwd) =>
    commandsIn(code).forEach((line) =>
      runProgram('sh', ['-c', line.replace(/^(?:npx )?striations/, '"$0" "$1"'), process.execPath, CLI], { cwd }),
    ),
  yaml(code, cwd) {
    writeFileSync(join(cwd, 'snippet.yaml'), code);
    planRun(createModel(loadConfig(join(cwd, 'snippet.yaml'))));
  },
};

function snippetsOf(text) {
  const blocks = [...text.matchAll(/^```(js|sh|yaml)\n([^]*?)^```/gm)].map(([, language, code]) => ({
    language,
    code,
  }));
  return blocks.filter(
    ({ language, code }) => ({ js: true, sh: commandsIn(code).length > 0, yaml: /^structure:/m.test(code) })[language],
  );
}

describe('the snippets run, in', () => {
  it.each(pages.filter(({ text }) => snippetsOf(text).length > 0))('$name', ({ text }) => {
    const cwd = mkdtempSync(join(root, 'page-'));
    cpSync(join(ROOT, 'examples'), join(cwd, 'examples'), { recursive: true });
    mkdirSync(join(cwd, 'node_modules'));
    symlinkSync(ROOT, join(cwd, 'node_modules/striations'));
    symlinkSync(join(ROOT, 'node_modules/three'), join(cwd, 'node_modules/three'));
    for (const { language, code } of snippetsOf(text)) expect(() => RUNNERS[language](code, cwd), code).not.toThrow();
  });
});

it('every link within the project leads somewhere', () => {
  const anchorsOf = (path) =>
    [...readFileSync(path, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\p{L}\d -]/gu, '')
        .replaceAll(' ', '-'),
    );
  const links = pages.flatMap(({ name, text }) =>
    [...text.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].map(([, file, anchor]) => ({ name, file, anchor })),
  );
  const broken = links.filter(({ name, file, anchor }) => {
    const path = file ? join(ROOT, dirname(name), file) : join(ROOT, name);
    return !existsSync(path) || (anchor && !anchorsOf(path).includes(anchor));
  });
  expect(links.length).toBeGreaterThan(30);
  expect(broken).toEqual([]);
});

it('every source file that the manual names is there', () => {
  const named = pages.flatMap(
    ({ text }) => text.match(/(?<=`)(src|formats|scenes|scripts|test|bench)\/[\w./-]+(?=`)/g) ?? [],
  );
  expect(named.length).toBeGreaterThan(30);
  expect(named.filter((path) => !existsSync(join(ROOT, path)))).toEqual([]);
});
