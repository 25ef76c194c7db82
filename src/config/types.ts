// The resolved config: SI numbers (degrees for angles), defaults filled in, unit vectors, and files read in.
import type { SiteConfig } from '../geometry/earth.js';
import type { LinkConfig } from '../links/link.js';
import type { SkyConfig } from '../links/sky.js';
import type { MediumConfig } from '../medium/medium.js';
import type { ObservationConfig } from '../observation/parameters.js';
import type { PropagationConfig } from '../propagation/parameters.js';
import type { GeodeticConfig } from '../sampling/geodetic.js';
import type { CatalogConfig, DensityConfig, ScreenConfig } from '../sampling/parameters.js';

export type ProductConfig =
  DensityConfig | ScreenConfig | GeodeticConfig | CatalogConfig | PropagationConfig | ObservationConfig;

export interface Config extends MediumConfig, SkyConfig {
  readonly title?: string;
  readonly seed: number;
  /** The number of realizations, with seeds `seed`, `seed + 1` and so on. Adds a leading `seed` axis in files. */
  readonly ensemble?: number;
  readonly site?: SiteConfig;
  readonly link?: LinkConfig;
  readonly products: Readonly<Record<string, ProductConfig>>;
}
