import { extname } from 'node:path';
import { InputError } from '../../src/base/input-error.js';

/** Endings that promise another format, with the way to get it. Any other name may hold HDF5. */
const OTHER_FORMATS: readonly [RegExp, string][] = [
  [/^\.(mat|npy|fits|csv|vt[is]|rnx|obs|nav|ismr|h5parm|sigmf-meta)$/, 'convert it with striations export'],
  [
    /^\.(npz|fit|fts|tsv|txt|xlsx?|vt[kpu]|sigmf(-data)?|parquet|zarr|pkl|cdf|sav)$/,
    'see striations export --help for other formats',
  ],
  [/^\.(png|svg|jpe?g|gif|tiff?|bmp|webp|pdf|eps|ps|fig|mp4)$/, 'draw it with striations plot'],
  [/^\.html?$/, 'make a page of it with striations report or preview'],
  [/^\.(json|ya?ml|toml|xml|md)$/, 'describe it with striations info --json'],
  [/^\.(gz|bz2|xz|zst|zip|tar|tgz|7z)$/, 'add --gzip to compress its datasets'],
];

/** Refuses a name under which other programs would not expect HDF5. */
export function checkOutputName(path: string): void {
  const ending = extname(String(path)).toLowerCase();
  if (ending === '.partial')
    throw new InputError(`cannot write ${path}: that ending marks an unfinished file. Leave it off.`);
  const [, hint] = OTHER_FORMATS.find(([pattern]) => pattern.test(ending)) ?? [];
  if (hint)
    throw new InputError(`cannot write ${path}: the output is HDF5, not ${ending}. End its name in .h5, and ${hint}.`);
}
