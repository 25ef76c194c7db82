// The fonts and coastlines that scripts/build-assets.mjs puts in dist/assets, for plots that are made in Node.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

/** Reads a file of a dependency, or one of ours if the name starts with #. */
export const readPackageFile = (name: string): Buffer => readFileSync(createRequire(import.meta.url).resolve(name));

/** Inter, for Latin, Greek and Cyrillic text. */
export const readFonts = (): Buffer[] =>
  ['latin', 'greek', 'latin-ext', 'cyrillic'].map((script) => readPackageFile(`#assets/inter-${script}.woff2`));

/** Lines of [longitude, latitude], in degrees. */
export const readCoastlines = (): number[][][] => JSON.parse(readPackageFile('#assets/coastlines.json').toString());
