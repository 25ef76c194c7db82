import { formatCount, formatLength } from '../base/format.js';
import { usesApexHeight } from '../medium/envelopes/chart.js';
import type { EnvelopeConfig } from '../medium/envelopes/parameters.js';
import type { Medium } from '../medium/medium.js';

function describeShape(config: EnvelopeConfig): string {
  if (config.kind === 'grid') {
    const rows = (config.apexHeight ?? config.north!).length;
    const span = `${formatLength(config.east[0])} to ${formatLength(config.east.at(-1)!)} east`;
    return `a grid of ${rows} × ${config.east.length}, from ${span}${config.periodic ? ', repeated' : ''}`;
  }
  if ('spacing' in config) {
    return `${config.kind} drawn from the seed, ${[config.spacing].flat().map(formatLength).join(' to ')} apart`;
  }
  return `${config.kind}, ${formatCount(('bubbles' in config ? config.bubbles : config.patches).length)} listed`;
}

/** The rows that `info` prints about an envelope, as labels and texts. */
export function envelopeRows({ structure: { envelope }, field }: Medium): [string, string][] {
  const apexHeight = envelope && usesApexHeight(envelope.config) ? envelope.chart.originY : field.equator?.apexHeight;
  const rows: [string, string][] = [];
  if (apexHeight !== undefined) rows.push(['apex height', `${formatLength(apexHeight)}, for the origin's field line`]);
  if (envelope) rows.push(['envelope', describeShape(envelope.config)]);
  return rows;
}
