import { build } from 'esbuild';
import { unpackHdf5 } from './unpack-hdf5.mjs';

const REQUIRE =
  "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);";

/**
 * Bundles programs for Node, and returns the paths of the modules that went into them.
 * Dependencies go inside, since finding hundreds of small files would double the start-up time.
 */
export async function bundleForNode(options) {
  const { metafile } = await build({
    bundle: true,
    format: 'esm',
    target: 'es2022',
    splitting: true,
    metafile: true,
    platform: 'node',
    mainFields: ['module', 'main'],
    plugins: [unpackHdf5],
    minifyWhitespace: true,
    minifySyntax: true,
    banner: { js: `#!/usr/bin/env node\n${REQUIRE}` },
    ...options,
  });
  return Object.keys(metafile.inputs);
}
