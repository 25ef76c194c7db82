import type { Config } from '../config/types.js';
import type { Link } from '../links/link.js';
import type { Sky } from '../links/sky.js';
import type { Medium } from '../medium/medium.js';

/** A medium, with the config that made it and the products that are asked of it. It holds no samples. */
export interface Model extends Medium {
  /** With defaults filled in and units converted. `createModel` accepts it again. */
  readonly config: Config;
  /** The geometry of the config's `link`, whose pierce point is then the site. */
  readonly link?: Link;
  /** The config's receivers and sources. It holds orbit files whole, while `config` keeps what its products need. */
  readonly sky?: Sky;
  readonly warnings: readonly string[];
}
