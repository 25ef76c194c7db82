// Builds dist/: the three entry points with their types, the command, and the browser pages.
// With --quick it leaves out the types, the pages and the licences, which most tests do not need.
import { build } from 'esbuild';
import { execFile } from 'node:child_process';
import { chmodSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { promisify } from 'node:util';
import { buildAssets } from './build-assets.mjs';
import { bundleForNode } from './node-bundle.mjs';
import { hashOf } from './source-hash.mjs';

const STAMP = 'dist/.stamp';

const sourceHash = () => hashOf(['src', 'formats', 'scenes', 'scripts', 'package.json', 'tsconfig.json']);

async function buildTypes() {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  await promisify(execFile)(process.execPath, [tsc, '--emitDeclarationOnly', '--noCheck']).catch(({ stdout }) => {
    throw new Error(stdout);
  });
}

/**
 * Dependencies and peers stay outside, so that an application shares its three.js with ours. What is used of any other
 * package goes inside: one file of ndarray-fft, for one, whose own dependencies would add 8 MB to an install.
 */
async function buildLibrary() {
  const { dependencies, peerDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  const { metafile } = await build({
    entryPoints: { index: 'src/index.ts', formats: 'formats/index.ts', scenes: 'scenes/index.ts' },
    bundle: true,
    format: 'esm',
    target: 'es2022',
    platform: 'neutral',
    mainFields: ['module', 'main'],
    external: [...Object.keys({ ...dependencies, ...peerDependencies }), '#h5wasm', 'node:*'],
    splitting: true,
    outdir: 'dist',
    chunkNames: 'chunks/[hash]',
    metafile: true,
  });
  return Object.keys(metafile.inputs);
}

async function buildCommand() {
  const modules = await bundleForNode({
    entryPoints: { cli: 'src/cli/main.ts' },
    outdir: 'dist',
    chunkNames: 'cli-[hash]',
  });
  chmodSync('dist/cli.js', 0o755);
  return modules;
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
    const programs = (await Promise.all([buildCommand(), buildLibrary()])).flat();
    const pages = await (await import('./build-pages.mjs')).buildPages();
    const modules = [...Object.keys(worker.inputs), ...programs, ...pages, ...buildAssets()];
    (await import('./licences.mjs')).writeLicences(modules, 'dist/THIRD-PARTY-LICENSES.txt');
  };
  await Promise.all([buildTypes(), bundles()]);
  writeFileSync(STAMP, sourceHash());
}
