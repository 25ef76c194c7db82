import { formatLength, formatNumber } from '../../src/base/format.js';
import type { Model } from '../../src/model/model.js';

/** One line for a page's heading. */
export function summaryOf({ config, structure: { levels }, field, site }: Model): string {
  const widths = [levels[0], levels[levels.length - 1]].map(({ scale }) => formatLength(Number(scale.toPrecision(3))));
  const degrees = (value: number, signs: string): string => `${formatNumber(Math.abs(value))}°${signs[+(value < 0)]}`;
  return [
    levels.length === 1 ? `1 level of ${widths[0]}` : `${levels.length} levels, ${widths.join(' to ')}`,
    `${field.kind} field`,
    ...(site ? [`${degrees(site.latitude, 'NS')} ${degrees(site.longitude, 'EW')}`] : []),
    `seed ${config.seed}`,
  ].join(' · ');
}
