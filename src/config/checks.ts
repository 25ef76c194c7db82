// The rules that involve several keys of a config. Each also works on a config with some keys missing.
import { checkEach, ConfigError } from '../base/input-error.js';
import { LIMITS } from '../base/limits.js';
import type { ParsedConfig } from './config.js';
import { checkLink } from './place.js';
import { checkProductName } from './products.js';
import { SKY_CHECKS } from './sky.js';

function checkOrigin({ site, link }: Partial<ParsedConfig>): void {
  if (site && link)
    throw new ConfigError(['site'], 'a link puts the origin at its pierce point. Remove one of the two.');
  if (link) checkLink(link);
}

function checkSeeds({ seed = 1, ensemble = 1 }: Partial<ParsedConfig>): void {
  if (seed > Number.MAX_SAFE_INTEGER - (ensemble - 1)) {
    throw new ConfigError(['ensemble'], `${ensemble} seeds from ${seed} pass 2^53 − 1. Start from a lower seed.`);
  }
}

function checkProductNames({ products = {} }: Partial<ParsedConfig>): void {
  const names = Object.keys(products);
  if (names.length > LIMITS.products) {
    throw new ConfigError(['products'], `${names.length} products; the limit is ${LIMITS.products}. Split the config.`);
  }
  checkEach(names, checkProductName);
}

export const CHECKS = [...SKY_CHECKS, checkOrigin, checkSeeds, checkProductNames];
