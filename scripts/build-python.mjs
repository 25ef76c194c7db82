// Builds the engine that the Python package carries. python/setup.py runs this.
import { copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { buildEngine } from './build-engine.mjs';
import { writeLicences } from './licences.mjs';
import { bundleForNode } from './node-bundle.mjs';

const outdir = 'python/src/striations/engine';
const { version, license, engines } = JSON.parse(readFileSync('package.json', 'utf8'));

rmSync(outdir, { recursive: true, force: true });
const worker = await buildEngine();
const modules = await bundleForNode({ entryPoints: { main: 'src/cli/python/main.ts', h5wasm: 'h5wasm/node' }, outdir });
// An envelope in HDF5 is read by a child process that imports h5wasm/node. A package may import itself by its name.
const manifest = { name: 'h5wasm', exports: { './node': './h5wasm.js' }, type: 'module', version, license, engines };
writeFileSync(`${outdir}/package.json`, JSON.stringify(manifest));
writeLicences([...Object.keys(worker.inputs), ...modules], `${outdir}/THIRD-PARTY-LICENSES.txt`);
copyFileSync('LICENSE', `${outdir}/LICENSE`);
