// Copies the few font files and the coastlines that plots need, so that their large packages need not be installed.
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { mesh } from 'topojson-client';

const FONTS = 'node_modules/@fontsource-variable/inter/files';
const LAND = 'node_modules/world-atlas/land-110m.json';

/** Writes dist/assets, and returns the paths of the files that went into it. */
export function buildAssets() {
  mkdirSync('dist/assets', { recursive: true });
  const fonts = ['latin', 'greek', 'latin-ext', 'cyrillic'].map((script) => {
    const source = `${FONTS}/inter-${script}-wght-normal.woff2`;
    copyFileSync(source, `dist/assets/inter-${script}.woff2`);
    return source;
  });
  const { coordinates } = mesh(JSON.parse(readFileSync(LAND, 'utf8')));
  const rounded = (_, value) => (typeof value === 'number' ? Number(value.toFixed(2)) : value);
  writeFileSync('dist/assets/coastlines.json', JSON.stringify(coordinates, rounded));
  return [...fonts, LAND];
}
