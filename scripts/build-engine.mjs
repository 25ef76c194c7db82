// Compiles the kernels and bundles the worker, and embeds them and the FFT as modules that any bundler can follow.
import { build } from 'esbuild';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { hashOf } from './source-hash.mjs';

const PFFFT = 'node_modules/@echogarden/pffft-wasm/dist/simd/pffft';

const CACHE = 'node_modules/.cache/striations';

const embed = (folder, name, value) =>
  writeFileSync(`src/${folder}/embedded/${name}.js`, `export default ${JSON.stringify(value)};\n`);

async function compile(entry, more) {
  const { default: asc } = await import('assemblyscript/asc');
  let binary;
  const flags = '-O3 --enable simd --runtime stub --noAssert --disableWarning 112 --use abort= --outFile kernel.wasm';
  // Names in the binary are what a profiler shows.
  const { error, stderr } = await asc.main([entry, '--debug', ...flags.split(' '), ...more], {
    writeFile: (name, contents) => void (name.endsWith('.wasm') && (binary = contents)),
  });
  if (error) throw new Error(`${error.message}\n${stderr}`);
  return Buffer.from(binary).toString('base64');
}

/** Compiling takes seconds, so a module is kept until its source or this script changes. */
async function compileKernels(entry, ...more) {
  const kept = `${CACHE}/${hashOf([dirname(entry), 'scripts/build-engine.mjs'])}.base64`;
  if (existsSync(kept)) return readFileSync(kept, 'utf8');
  const base64 = await compile(entry, more);
  mkdirSync(CACHE, { recursive: true });
  writeFileSync(kept, base64);
  return base64;
}

/**
 * PFFFT's loader is bundled whole, as for a platform that is not Node. It is always handed its compiled module, so it
 * needs no file, and this leaves nothing in it that an application's bundler would try to resolve.
 */
async function bundleFftLoader() {
  const noModule = {
    name: 'no-module',
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^module$/ }, ({ path }) => ({ path, namespace: 'empty' }));
      onLoad({ filter: /./, namespace: 'empty' }, () => ({ contents: 'export const createRequire = undefined;' }));
    },
  };
  await build({
    entryPoints: [`${PFFFT}.js`],
    outfile: 'src/propagation/embedded/pffft-loader.js',
    bundle: true,
    format: 'esm',
    target: 'es2022',
    define: { process: 'undefined', 'import.meta.url': '""' },
    plugins: [noModule],
  });
}

export async function buildEngine() {
  embed('medium', 'envelope-base64', await compileKernels('src/medium/kernels/index.ts'));
  embed('sampling', 'kernel-base64', await compileKernels('src/sampling/kernels/index.ts'));
  embed('propagation', 'wave-modules', {
    fft: readFileSync(`${PFFFT}.wasm`, 'base64'),
    kernels: await compileKernels('src/propagation/kernels/wave.ts', '--importMemory', '--noExportMemory'),
  });
  await bundleFftLoader();
  const { outputFiles, metafile } = await build({
    entryPoints: ['src/run/worker.ts'],
    bundle: true,
    format: 'iife',
    target: 'es2022',
    minifyWhitespace: true,
    metafile: true,
    write: false,
  });
  embed('parallel', 'worker-source', outputFiles[0].text);
  // The inputs decide whose licences travel with the build.
  return { ...metafile, inputs: { ...metafile.inputs, [`${PFFFT}.wasm`]: {} } };
}
