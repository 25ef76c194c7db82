// Builds dist/: the three entry points with their types, the command, and the browser pages.
import { build } from 'esbuild';
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { promisify } from 'node:util';

const STAMP = 'dist/.stamp';
const BUNDLE = { bundle: true, format: 'esm', target: 'es2022', splitting: true, outdir: 'dist', metafile: true };

function sourceHash() {
  const inFolder = (folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name));
  const paths = [...['src', 'formats', 'scenes', 'scripts'].flatMap(inFolder), 'package.json', 'tsconfig.json'];
  const hash = createHash('sha256');
  for (const path of paths.sort()) if (statSync(path).isFile()) hash.update(path).update(readFileSync(path));
  return hash.digest('hex');
}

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

if (!existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== sourceHash()) {
  rmSync('dist', { recursive: true, force: true });
  const bundles = async () => {
    const worker = await (await import('./build-engine.mjs')).buildEngine();
    const [command] = await Promise.all([buildCommand(), buildLibrary()]);
    const pages = await (await import('./build-pages.mjs')).buildPages();
    const modules = [...Object.keys(worker.inputs), ...Object.keys(command.inputs), ...pages];
    (await import('./licences.mjs')).writeLicences(modules, 'dist/THIRD-PARTY-LICENSES.txt');
  };
  await Promise.all([buildTypes(), bundles()]);
  writeFileSync(STAMP, sourceHash());
}
