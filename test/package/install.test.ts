// The package as users get it: installed outside the checkout, from a tarball and from git.
import { cpSync, existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build, createServer, preview } from 'vite';
import { beforeAll, describe, expect, it } from 'vitest';
import { compute, createModel } from '../../src/index.js';
import { itInChromium, pageOpener } from '../support/browser.js';
import { ROOT, scratchFolder } from '../support/command.js';
import { SMALL_STRUCTURE } from '../support/configs.js';
import { findProgram, itWith, runProgram } from '../support/programs.js';

const folder = scratchFolder();
const openPage = pageOpener();
// The npm that runs the tests must not hand its own settings to the ones that play the user.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local_prefix)|^NODE_ENV$/.test(name)),
);
const npm = (cwd, ...args) => runProgram('npm', args, { cwd, env });
const tool = (name, args, cwd = ROOT) => runProgram(join(ROOT, 'node_modules/.bin', name), args, { cwd, env });

const CONFIG = {
  structure: SMALL_STRUCTURE,
  products: {
    l1: { kind: 'screen', shape: [300, 280], spacing: 30, direction: [1, 0.3, 0.2], length: 5e4, frequencies: ['L1'] },
  },
} as const;
const SAMPLE = `const model = createModel(${JSON.stringify({ structure: CONFIG.structure })});
const { phase } = await compute(model, ${JSON.stringify(CONFIG.products.l1)}, { threads: 2 });`;
let expected;

function install(name, specifier) {
  const project = join(folder, name);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), JSON.stringify({ name, private: true, type: 'module' }));
  npm(project, 'install', '--prefer-offline', '--no-audit', '--no-fund', specifier);
  return project;
}

function expectMainJob(project) {
  const command = (...args) => runProgram(join(project, 'node_modules/.bin/striations'), args, { cwd: project });
  expect(command('run', 'node_modules/striations/examples/paper.yaml', '-o', 'paper.h5')).toContain('8,176 striations');
  expect(command('preview', 'node_modules/striations/examples/paper.yaml', '-o', 'paper.html')).toContain('paper.html');
  const script = `import { compute, createModel } from 'striations';
import { openOutput } from 'striations/formats';
import 'striations/scenes';
${SAMPLE}
console.log(JSON.stringify([phase.values.get(0, 0, 299, 7), (await openOutput('paper.h5')).products.plane.variables.density.shape]));`;
  expect(JSON.parse(runProgram(process.execPath, ['--input-type=module', '-e', script], { cwd: project }))).toEqual([
    expected,
    [2048, 4096],
  ]);
}

beforeAll(async () => {
  expected = (await compute(createModel(CONFIG), CONFIG.products.l1)).phase.values.get(0, 0, 299, 7);
});

describe('the tarball', () => {
  let tarball, project;

  beforeAll(() => {
    npm(ROOT, 'pack', '--ignore-scripts', '--pack-destination', folder);
    tarball = join(
      folder,
      readdirSync(folder).find((name) => name.endsWith('.tgz')),
    );
    project = install('from-tarball', tarball);
  });

  it('passes publint and attw', () => {
    expect(tool('publint', ['run', tarball, '--strict'])).toContain('All good');
    expect(tool('attw', [tarball, '--profile', 'esm-only', '--format', 'ascii'])).toContain('striations/scenes');
  });

  it('runs the main job, from the command and from Node', () => expectMainJob(project));

  it('type-checks and runs from strict TypeScript', () => {
    const source = `import { compute, createModel, type Quantity } from 'striations';
import type { Output } from 'striations/formats';
import type * as scenes from 'striations/scenes';
export type Used = [Output, typeof scenes];
${SAMPLE}
const quantity: Quantity = phase;
console.log(quantity.values.get(0, 0, 299, 7));
// @ts-expect-error a slice has no phase
export const wrong = async () => (await compute(model, { kind: 'slice', shape: [2, 2], spacing: 1 })).phase;
// @ts-expect-error the key is misspelt
export const misspelt = () => createModel({ ...model.config, sead: 1 });`;
    writeFileSync(join(project, 'use.ts'), source);
    tool('tsc', ['--strict', '--target', 'es2022', '--module', 'nodenext', 'use.ts'], project);
    expect(Number(runProgram(process.execPath, ['use.js'], { cwd: project }))).toBe(expected);
  });

  itInChromium('runs on workers in a Vite app, built and in development', async () => {
    writeFileSync(
      join(project, 'index.html'),
      '<link rel="icon" href="data:,"><script type="module" src="/app.js"></script>',
    );
    const app = `import { compute, createModel } from 'striations';\n${SAMPLE}\ndocument.title = phase.values.get(0, 0, 299, 7);`;
    writeFileSync(join(project, 'app.js'), app);
    const address = { host: '127.0.0.1', port: 0 };
    const settings = {
      root: project,
      configFile: false,
      logLevel: 'error',
      server: address,
      preview: address,
    } as const;
    await build(settings);
    const servers = [await preview(settings), await (await createServer(settings)).listen()];
    try {
      for (const server of servers) {
        const { page, errors, outside } = await openPage(server.resolvedUrls.local[0]);
        await page.waitForFunction(() => document.title !== '');
        expect([Number(await page.title()), page.workers().length, errors, outside]).toEqual([expected, 2, [], []]);
      }
    } finally {
      await Promise.all(servers.map((each) => each.close()));
    }
  });
});

itWith('a git checkout', findProgram('git') && existsSync(join(ROOT, '.git')))(
  'a git URL builds itself, and runs the main job',
  () => {
    const repository = join(folder, 'repository');
    const files = runProgram('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], {
      cwd: ROOT,
    }).split('\0');
    for (const file of files)
      if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(repository, file));
    const git = (...args) =>
      runProgram('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', ...args], {
        cwd: repository,
      });
    for (const args of [['init'], ['add', '.'], ['commit', '--no-gpg-sign', '-m', 'Copy']]) git(...args);
    expectMainJob(install('from-git', `git+${pathToFileURL(repository)}`));
  },
  600_000,
);
