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

/** PFFFT's own loader fetches a file and imports from Node, so only the names that it gives the module are kept. */
function fftNames() {
  const loader = readFileSync(`${PFFFT}.js`, 'utf8');
  const find = (pattern) => {
    const match = new RegExp(pattern).exec(loader);
    if (!match) throw new Error(`${PFFFT}.js no longer holds ${pattern}`);
    return match[1];
  };
  const exported = (name) => find(`${name}(?:"\\])?=wasmExports\\["(\\w+)"\\]`);
  const imported = (name) => find(`wasmImports=\\{[^}]*?(\\w+):_+${name}`);
  return {
    imports: find('return\\{(\\w+):wasmImports'),
    assert: imported('assert_fail'),
    copy: imported('emscripten_memcpy_js'),
    grow: imported('emscripten_resize_heap'),
    memory: exported('wasmMemory'),
    start: exported('wasm_call_ctors'),
    allocate: exported('pffft_aligned_malloc'),
    free: exported('pffft_aligned_free'),
    newSetup: exported('pffft_new_setup'),
    destroySetup: exported('pffft_destroy_setup'),
    transform: exported('pffft_transform'),
    orderedTransform: exported('pffft_transform_ordered'),
  };
}

export async function buildEngine() {
  embed('sampling', 'kernel-base64', await compileKernels('src/sampling/kernels/index.ts'));
  embed('propagation', 'wave-modules', {
    fft: readFileSync(`${PFFFT}.wasm`, 'base64'),
    kernels: await compileKernels('src/propagation/kernels/wave.ts', '--importMemory', '--noExportMemory'),
    names: fftNames(),
  });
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
