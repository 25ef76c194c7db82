// Builds dist/: the three entry points with their types, the command, and the browser pages.
// With --quick it leaves out the types, the pages and the licences, which most tests do not need.
import { build } from 'esbuild';
import { execFile } from 'node:child_process';
import { chmodSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { promisify } from 'node:util';
import { buildAssets } from './build-assets.mjs';
import { hashOf } from './source-hash.mjs';

const STAMP = 'dist/.stamp';
const BUNDLE = { bundle: true, format: 'esm', target: 'es2022', splitting: true, outdir: 'dist', metafile: true };

const sourceHash = () => hashOf(['src', 'formats', 'scenes', 'scripts', 'package.json', 'tsconfig.json']);

async function buildTypes() {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  await promisify(execFile)(process.execPath, [tsc, '--emitDeclarationOnly', '--noCheck']).catch(({ stdout }) => {
    throw new Error(stdout);
  });
}

/** Dependencies stay outside, so that an application shares its three.js with ours. */
function buildLibrary() {
  const entryPoints = { index: 'src/index.ts', formats: 'formats/index.ts', scenes: 'scenes/index.ts' };
  return build({
    ...BUNDLE,
    entryPoints,
    platform: 'neutral',
    packages: 'external',
    external: ['#h5wasm'],
    chunkNames: 'chunks/[hash]',
  });
}

/** Dependencies go inside, since finding hundreds of small files would double the start-up time. */
async function buildCommand() {
  const require =
    "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);";
  const result = await build({
    ...BUNDLE,
    entryPoints: { cli: 'src/cli/main.ts' },
    platform: 'node',
    mainFields: ['module', 'main'],
    plugins: [(await import('./unpack-hdf5.mjs')).unpackHdf5],
    chunkNames: 'cli-[hash]',
    minifyWhitespace: true,
    minifySyntax: true,
    banner: { js: `#!/usr/bin/env node\n${require}` },
  });
  chmodSync('dist/cli.js', 0o755);
  return result.metafile;
}

if (process.argv.includes('--quick')) {
  rmSync('dist', { recursive: true, force: true });
  await (await import('./build-engine.mjs')).buildEngine();
  buildAssets();
  await Promise.all([buildCommand(), buildLibrary()]);
} else if (!existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== sourceHash()) {
  rmSync('dist', { recursive: true, force: true });
  const bundles = async () => {
    const worker = await (await import('./build-engine.mjs')).buildEngine();
    const [command] = await Promise.all([buildCommand(), buildLibrary()]);
    const pages = await (await import('./build-pages.mjs')).buildPages();
    const modules = [...Object.keys(worker.inputs), ...Object.keys(command.inputs), ...pages, ...buildAssets()];
    (await import('./licences.mjs')).writeLicences(modules, 'dist/THIRD-PARTY-LICENSES.txt');
  };
  await Promise.all([buildTypes(), bundles()]);
  writeFileSync(STAMP, sourceHash());
}
