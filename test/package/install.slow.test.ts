// The package as users get it: installed outside the checkout, locally and globally, from a tarball and from git.
import { existsSync, lstatSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build, createServer, preview } from 'vite';
import { beforeAll, describe, expect, it } from 'vitest';
import { compute, createModel } from '../../src/index.js';
import { itInChromium, pageOpener } from '../support/browser.js';
import { ROOT, scratchFolder } from '../support/command.js';
import { SMALL_STRUCTURE } from '../support/configs.js';
import { itWith, runProgram } from '../support/programs.js';
import { copyWorkingTree, isGitCheckout } from '../support/working-tree.js';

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

const add = (cwd, ...args) => npm(cwd, 'install', '--prefer-offline', '--no-audit', '--no-fund', ...args);

function emptyFolder(name) {
  mkdirSync(join(folder, name));
  return join(folder, name);
}

/** Installs under a prefix of its own, and returns a function that runs the command in an empty folder. */
function installGlobally(name, specifier) {
  const [prefix, cwd] = [emptyFolder(name), emptyFolder(`${name}-work`)];
  add(cwd, '--global', '--prefix', prefix, specifier);
  return { cwd, command: (...args) => runProgram(join(prefix, 'bin/striations'), args, { cwd }) };
}

function expectPicture({ cwd, command }, template) {
  command('init', template, '-o', `${template}.yaml`);
  command('run', `${template}.yaml`, '-o', `${template}.h5`);
  command('plot', `${template}.h5`, '-o', `${template}.png`);
  const png = readFileSync(join(cwd, `${template}.png`));
  expect([png.toString('latin1', 1, 4), png.length > 20_000], template).toEqual(['PNG', true]);
}

function install(name, ...specifiers) {
  const project = emptyFolder(name);
  writeFileSync(join(project, 'package.json'), JSON.stringify({ name, private: true, type: 'module' }));
  add(project, ...specifiers);
  return project;
}

function expectMainJob(project) {
  const command = (...args) => runProgram(join(project, 'node_modules/.bin/striations'), args, { cwd: project });
  expect(command('run', 'node_modules/striations/examples/paper.yaml', '-o', 'paper.h5')).toContain('8,176 striations');
  expect(command('preview', 'node_modules/striations/examples/paper.yaml', '-o', 'paper.html')).toContain('paper.html');
  const script = `import { compute, createModel } from 'striations';
import { openOutput } from 'striations/formats';
${SAMPLE}
console.log(JSON.stringify([phase.values.get(0, 0, 299, 7), (await openOutput('paper.h5')).products.plane.variables.density.shape]));`;
  expect(JSON.parse(runProgram(process.execPath, ['--input-type=module', '-e', script], { cwd: project }))).toEqual([
    expected,
    [2048, 4096],
  ]);
}

function runTypeScript(project, source, module = 'nodenext') {
  writeFileSync(join(project, 'use.ts'), source);
  tool('tsc', ['--strict', '--target', 'es2022', '--module', module, 'use.ts'], project);
  return runProgram(process.execPath, ['use.js'], { cwd: project });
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

  it('installs globally, and makes a picture', () =>
    expectPicture(installGlobally('global-tarball', tarball), 'screen'));

  it('takes under 60 MB, since it leaves out three.js', () => {
    const modules = join(project, 'node_modules');
    const sizes = readdirSync(modules, { recursive: true }).map((name) => lstatSync(join(modules, String(name))).size);
    const megabytes = sizes.reduce((sum, size) => sum + size) / 1e6;
    expect(megabytes).toBeGreaterThan(10);
    expect(megabytes).toBeLessThan(60);
    expect(existsSync(join(modules, 'three'))).toBe(false);
  });

  it('holds every picture and example that its pages link to', () => {
    const root = join(project, 'node_modules/striations');
    const pages = ['README.md', ...readdirSync(join(root, 'docs'), { recursive: true }).map((name) => `docs/${name}`)];
    const targets = pages
      .filter((name) => name.endsWith('.md'))
      .flatMap((name) =>
        [...readFileSync(join(root, name), 'utf8').matchAll(/\]\((?!https?:)([^)#]+)/g)].map(([, file]) =>
          join(name, '..', file),
        ),
      )
      .filter((path) => /^(docs|examples)\/|^[^/]+$/.test(path) && existsSync(join(ROOT, path)));
    expect(targets.filter((path) => path.endsWith('.png')).length).toBeGreaterThan(2);
    expect(targets.filter((path) => !existsSync(join(root, path)))).toEqual([]);
  });

  it('type-checks and runs from strict TypeScript, with no casts and no three.js', () => {
    const source = `import { asKind, compute, createModel, type Quantity } from 'striations';
import type { Output } from 'striations/formats';
export type Used = Output;
${SAMPLE}
const quantity: Quantity = phase;
console.log(quantity.values.get(0, 0, 299, 7));
export async function typed(): Promise<Quantity[]> {
  const { phase } = await compute(model, { kind: 'screen', shape: [4096], spacing: '10 m' });
  const named = await compute(model, 'l1');
  // @ts-expect-error a screen with an empty list of frequencies has no phase
  const none: Quantity = (await compute(model, { kind: 'screen', shape: [4], spacing: 1, frequencies: [] })).phase;
  // @ts-expect-error a slice has no phase
  asKind(named, 'slice', 'phase');
  return [phase, none, asKind(named, 'screen', 'phase').phase, asKind(named, 'observation').s4, asKind(named, 'scan').density];
}
// @ts-expect-error a slice has no phase
export const wrong = async () => (await compute(model, { kind: 'slice', shape: [2, 2], spacing: 1 })).phase;
// @ts-expect-error the key is misspelt
export const misspelt = () => createModel({ ...model.config, sead: 1 });`;
    expect(Number(runTypeScript(project, source))).toBe(expected);
  });

  it("shares the application's three.js, even the oldest that it accepts", () => {
    const { peerDependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
    const oldest = Object.entries(peerDependencies).map(
      ([name, range]) => `${name}@${String(range).replace('>=', '')}`,
    );
    const withThree = install('with-three', tarball, ...oldest);
    const source = `import { compute, createModel } from 'striations';
import { createPlane } from 'striations/scenes';
import { Object3D } from 'three';
const model = createModel(${JSON.stringify({ structure: CONFIG.structure })});
const slice = await compute(model, { kind: 'slice', shape: [8, 8], spacing: 100 }, { threads: 1 });
const plane: Object3D = createPlane(slice);
console.log(plane instanceof Object3D);`;
    // The oldest types of three.js resolve only as a bundler would resolve them.
    expect(runTypeScript(withThree, source, 'preserve').trim()).toBe('true');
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

describe('a git URL', () => {
  const itWithGit = itWith('a git checkout', isGitCheckout);

  /** A repository of the working tree's files, committed or not. */
  function repositoryUrl(name) {
    const repository = join(folder, name);
    copyWorkingTree(repository);
    const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid'];
    for (const args of [['init'], ['add', '.'], ['commit', '--no-gpg-sign', '-m', 'Copy']])
      runProgram('git', [...author, ...args], { cwd: repository });
    return `git+${pathToFileURL(repository)}`;
  }

  itWithGit(
    'builds itself in a project, and runs the main job',
    () => expectMainJob(install('from-git', repositoryUrl('local'))),
    600_000,
  );

  itWithGit(
    'builds itself globally, and takes each template to a picture',
    () => {
      const installed = installGlobally('global-git', repositoryUrl('global'));
      for (const template of ['screen', 'gnss', 'bubble', 'astronomy', 'radar']) expectPicture(installed, template);
    },
    900_000,
  );
});
