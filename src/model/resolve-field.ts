// Completes the field of a config from the geomagnetic model at the site.
import { atKey, ConfigError, required } from '../base/input-error.js';
import type { ParsedConfig } from '../config/config.js';
import type { ConfigFiles } from '../config/files.js';
import { curvedField } from '../geometry/curved-field.js';
import type { SiteConfig } from '../geometry/earth.js';
import type { FieldConfig } from '../geometry/field.js';
import { degreeOf, type GaussCoefficients } from '../geometry/spherical-harmonics.js';
import { worldMagneticModel } from '../geometry/world-magnetic-model.js';

const KEY = ['field', 'coefficients'];

function checkCoefficients({ g, h, date }: GaussCoefficients, siteDate: string): void {
  if (date !== siteDate) {
    throw new ConfigError(KEY, `these are for ${date}, not ${siteDate}. Remove the key, or name a .shc file.`);
  }
  if (g.length !== h.length || !Number.isInteger(degreeOf(g.length)) || !(g[1] || g[2] || h[2])) {
    throw new ConfigError(
      KEY,
      'g and h must both hold every order of every degree from 0, with a dipole that is not 0.',
    );
  }
}

export function resolveField(
  parsed: ParsedConfig['field'],
  files: ConfigFiles,
  site: SiteConfig | undefined,
  dateKey: string,
): FieldConfig {
  if (parsed.kind === 'parallel' && (!site || parsed.theta !== undefined || parsed.phi !== undefined)) {
    if (parsed.coefficients) throw new ConfigError(KEY, 'a parallel field uses them only with a site and no angles.');
    const angle = (key: 'theta' | 'phi'): number =>
      site
        ? required(parsed[key], ['field', key], "With a site, give both angles, or neither for the model's.")
        : (parsed[key] ?? 90);
    return { kind: 'parallel', theta: angle('theta'), phi: angle('phi') };
  }
  const origin = required(
    site,
    ['site'],
    `A ${parsed.kind} field needs a site (latitude, longitude, height, date) or a link.`,
  );
  const given = parsed.coefficients;
  const coefficients =
    typeof given === 'string'
      ? atKey(KEY, () => files.coefficients(given, origin.date))
      : (given ?? atKey([dateKey, 'date'], () => worldMagneticModel(origin.date)));
  checkCoefficients(coefficients, origin.date);
  if (parsed.kind !== 'parallel') return { ...parsed, coefficients };
  const { theta, phi } = curvedField({ kind: 'geomagnetic', coefficients, referencePlane: 'origin' }, origin);
  return { kind: 'parallel', theta, phi };
}
