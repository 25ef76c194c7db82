import * as z from 'zod';
import { curvedField } from '../geometry/curved-field.js';
import type { FieldGeometry } from '../geometry/field.js';
import { parallelField } from '../geometry/parallel-field.js';
import { degreeOf } from '../geometry/spherical-harmonics.js';
import { worldMagneticModel } from '../geometry/world-magnetic-model.js';
import { ConfigError } from '../input-error.js';
import { atKey, type ConfigFiles, required } from './files.js';
import type { FieldConfig, GaussCoefficients, SiteConfig } from './types.js';
import { byKind, choice, date, list, mapping, measure, text } from './values.js';

const gauss = list(measure('number', -1e9, 1e9), 3, 496);

const coefficients = z
  .union([text('the path of a .shc file'), mapping({ source: text('a name'), date, g: gauss, h: gauss })])
  .optional()
  .describe('An IGRF .shc file. Default: the World Magnetic Model.');

export const fieldSchema = byKind([
  mapping({
    kind: z.literal('parallel'),
    theta: measure('angle', -360, 360).optional().describe("θB. Default: the model's at the site, or 90."),
    phi: measure('angle', -360, 360).optional().describe("φB. Default: the model's at the site, or 90."),
    coefficients,
  }),
  mapping({
    kind: z.literal(['dipole', 'geomagnetic']),
    coefficients,
    referencePlane: choice('origin', 'apex').default('origin'),
  }),
]);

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
  parsed: z.output<typeof fieldSchema>,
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

export function buildField(field: FieldConfig, site?: SiteConfig): FieldGeometry {
  return field.kind === 'parallel' ? parallelField(field.theta, field.phi) : curvedField(field, site!);
}
