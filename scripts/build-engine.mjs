// Compiles the kernels and bundles the worker, and embeds both as modules that any bundler can follow.
import asc from 'assemblyscript/asc';
import { build } from 'esbuild';
import { writeFileSync } from 'node:fs';

const embed = (name, text) =>
  writeFileSync(`src/engine/embedded/${name}.js`, `export default ${JSON.stringify(text)};\n`);

async function compileKernels() {
  let binary;
  const flags = '-O3 --enable simd --runtime stub --noAssert --disableWarning 112 --use abort= --outFile kernel.wasm';
  // Names in the binary are what a profiler shows.
  const { error, stderr } = await asc.main(['src/engine/assembly/index.ts', '--debug', ...flags.split(' ')], {
    writeFile: (name, contents) => void (name.endsWith('.wasm') && (binary = contents)),
  });
  if (error) throw new Error(`${error.message}\n${stderr}`);
  return Buffer.from(binary).toString('base64');
}

export async function buildEngine() {
  embed('kernel-base64', await compileKernels());
  const { outputFiles, metafile } = await build({
    entryPoints: ['src/engine/worker.ts'],
    bundle: true,
    format: 'iife',
    target: 'es2022',
    minifyWhitespace: true,
    metafile: true,
    write: false,
  });
  embed('worker-source', outputFiles[0].text);
  return metafile;
}
