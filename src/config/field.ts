import * as z from 'zod';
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
    referencePlane: choice('origin', 'apex', 'equator').default('origin'),
  }),
]);
