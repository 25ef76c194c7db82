// The fonts and coastlines that scripts/build-assets.mjs puts in dist/assets, for plots that are made in Node.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Coastlines } from './coastlines.js';

/** Reads a file of a dependency, or one of ours if the name starts with #. */
export const readPackageFile = (name: string): Buffer => readFileSync(createRequire(import.meta.url).resolve(name));

/** Inter, for Latin, Greek and Cyrillic text. */
export const readFonts = (): Buffer[] =>
  ['latin', 'greek', 'latin-ext', 'cyrillic'].map((script) => readPackageFile(`#assets/inter-${script}.woff2`));

/** Natural Earth's coasts at 1:110 million, which are in the public domain. */
export const readCoastlines = (): Coastlines => JSON.parse(readPackageFile('#assets/coastlines.json').toString());
