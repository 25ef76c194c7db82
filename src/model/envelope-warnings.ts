import { RADIANS_PER_DEGREE } from '../base/constants.js';
import { formatLength, formatNumber } from '../base/format.js';
import { usesApex } from '../medium/drift.js';
import { DEFAULT_ORIGIN_HEIGHT, usesApexHeight } from '../medium/envelopes/chart.js';
import { highest } from '../medium/envelopes/features.js';
import type { EnvelopeConfig } from '../medium/envelopes/parameters.js';
import type { Medium } from '../medium/medium.js';

/** Up to this dip, in degrees, a flat plane gives apex heights to a few kilometres near the origin. */
const MAX_FLAT_DIP = 10;

/** The greatest apex height that bubbles or a grid reach. */
function topOf(config: EnvelopeConfig): number | undefined {
  if (config.kind !== 'bubbles') return config.kind === 'grid' ? config.apexHeight?.at(-1) : undefined;
  if (!('bubbles' in config)) return highest(config.apexHeight);
  return config.bubbles.length > 0 ? Math.max(...config.bubbles.map((bubble) => bubble.apexHeight)) : undefined;
}

export function envelopeWarnings(medium: Medium): string[] {
  const { field, site, config, structure } = medium;
  if (!structure.envelope) return [];
  const { config: envelope, chart } = structure.envelope;
  const [warnings, top] = [[] as string[], topOf(envelope)];
  if (!config.background && (envelope.kind !== 'grid' || envelope.change)) {
    const height =
      !site && usesApexHeight(envelope) ? ` The origin is put at ${formatLength(DEFAULT_ORIGIN_HEIGHT)}.` : '';
    warnings.push(
      'there is no background for the envelope to deplete or enhance, so it only says where the striations are. ' +
        `Add a background to see it in the TEC.${height}`,
    );
  }
  if (top !== undefined && top < chart.originY) {
    warnings.push(
      `the envelope reaches an apex height of ${formatLength(top)}, but the origin's field line rises to ` +
        `${formatLength(chart.originY)}, so only rays towards the magnetic equator can meet it. Raise its apexHeight.`,
    );
  }
  const dip = Math.asin(Math.abs(field.rotation[2][0])) / RADIANS_PER_DEGREE;
  if (top !== undefined && !field.equator && !usesApex(medium) && dip > MAX_FLAT_DIP) {
    warnings.push(
      `the envelope's apex heights are estimated from the dip of ${formatNumber(dip, 2)}° at the origin, as for a dipole. ` +
        'For true ones, give a site and field: { kind: geomagnetic, referencePlane: equator }.',
    );
  }
  return warnings;
}
