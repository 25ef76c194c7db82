// The preview becomes one HTML template, and the viewer a folder of static files.
import { build } from 'esbuild';
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';

const PAGE = {
  bundle: true,
  target: 'es2022',
  format: 'esm',
  minify: true,
  metafile: true,
  loader: { '.woff2': 'dataurl' },
};

async function buildPreview() {
  const entryPoints = ['scenes/preview/main.ts', 'scenes/preview/preview.css'];
  const { outputFiles, metafile } = await build({ ...PAGE, entryPoints, outdir: 'dist', write: false });
  const [script, style] = ['.js', '.css'].map((ending) => outputFiles.find(({ path }) => path.endsWith(ending)).text);
  const page = readFileSync('scenes/preview/preview.html', 'utf8')
    .replace('<!-- style -->', () => `<style>${style}</style>`)
    .replace('<!-- script -->', () => `<script type="module">${script}</script>`);
  writeFileSync('dist/preview.html', page);
  return metafile;
}

/** Splitting puts HDF5 in a chunk of its own, which is fetched on first use. */
async function buildViewer() {
  const { metafile } = await build({
    ...PAGE,
    entryPoints: {
      main: 'scenes/viewer/main.ts',
      worker: 'scenes/viewer/live/worker.ts',
      viewer: 'scenes/viewer/viewer.css',
    },
    splitting: true,
    outdir: 'dist/viewer',
    external: ['node:*'],
  });
  copyFileSync('scenes/viewer/index.html', 'dist/viewer/index.html');
  return metafile;
}

/** Builds the browser pages into dist/, and returns the paths of the modules that went into them. */
export async function buildPages() {
  mkdirSync('dist', { recursive: true });
  return (await Promise.all([buildPreview(), buildViewer()])).flatMap(({ inputs }) => Object.keys(inputs));
}
