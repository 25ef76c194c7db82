import { build } from 'esbuild';
import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ratioOf, type Row, runOrThrow, timeInTurns } from '../measure.js';
import { removeScratchFile, SCRATCH_FILE, SLICE, STRUCTURE } from '../workloads.js';

const folder = dirname(SCRATCH_FILE);

/** The command as it would be without scripts/unpack-hdf5.mjs. */
async function buildWithPackedHdf5(): Promise<string> {
  await build({
    entryPoints: { cli: 'src/cli/main.ts' },
    outdir: join(folder, 'packed'),
    outExtension: { '.js': '.mjs' },
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    mainFields: ['module', 'main'],
    minifyWhitespace: true,
    minifySyntax: true,
    banner: {
      js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
    },
  });
  return join(folder, 'packed/cli.mjs');
}

export default async function measure(): Promise<Row[]> {
  const config = join(folder, 'small.json');
  writeFileSync(config, JSON.stringify({ structure: STRUCTURE, products: { p: { ...SLICE, shape: [256, 256] } } }));
  const runWith = (cli: string) => (): string => runOrThrow(process.execPath, [cli, 'run', config, '-o', SCRATCH_FILE]);
  const jobs = ['dist/cli.js', await buildWithPackedHdf5()].map(runWith);
  const [unpacked, packed] = await timeInTurns(jobs, 9, removeScratchFile);
  return [
    { label: 'a short run, to the same with HDF5 left packed as text', ...ratioOf(unpacked, packed), atMost: 0.9 },
  ];
}
