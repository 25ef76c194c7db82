import * as z from 'zod';
import { formatLength } from '../format.js';
import { ConfigError } from '../input-error.js';
import { LIMITS } from '../limits.js';
import { backgroundProfile } from '../model/background.js';
import { atKey, checkCurve, type ConfigFiles, required } from './files.js';
import type { BackgroundConfig, Place } from './types.js';
import { byKind, choice, coordinate, list, mapping, measure, text } from './values.js';

const shared = {
  mode: choice('add', 'scale').default('add').describe('scale multiplies the striations by N0 over N0 at the origin.'),
  originHeight: coordinate.optional().describe('The height of the origin, where there is no site or link.'),
};

export const backgroundSchema = byKind([
  mapping({
    kind: z.literal('chapman'),
    peakDensity: measure('density', Number.MIN_VALUE, 1e20),
    peakHeight: coordinate,
    scaleHeight: measure('length', 100, 1e7),
    ...shared,
  }),
  mapping({
    kind: z.literal('table'),
    file: text('a path').optional().describe('A table of height and electron density.'),
    heightColumn: text('a column name').optional(),
    densityColumn: text('a column name').optional(),
    heightUnit: choice('m', 'km').optional(),
    densityUnit: choice('m-3', 'cm-3').optional(),
    heights: list(coordinate, 2, LIMITS.tableRows).optional(),
    densities: list(measure('density', 0, 1e20), 2, LIMITS.tableRows).optional(),
    ...shared,
  }),
]);

type ParsedBackground = z.output<typeof backgroundSchema>;

function resolveTable(parsed: Extract<ParsedBackground, { kind: 'table' }>, files: ConfigFiles): BackgroundConfig {
  const { file, mode, originHeight } = parsed;
  if (file !== undefined && (parsed.heights || parsed.densities)) {
    throw new ConfigError(['background', 'file'], 'the table is given twice. Keep the file, or heights and densities.');
  }
  const table =
    file === undefined ? parsed : atKey(['background', 'file'], () => files.heightProfile({ ...parsed, file }));
  const cure = 'Give a file, or heights and densities.';
  const heights = required(table.heights, ['background', 'heights'], cure);
  const densities = required(table.densities, ['background', 'densities'], cure);
  checkCurve(heights, densities, ['background', 'heights']);
  return { kind: 'table', heights, densities, mode, originHeight };
}

/** A table says nothing beyond its ends, and we do not guess. */
export function checkHeightCovered(background: BackgroundConfig, height: number, what: string): void {
  if (background.kind !== 'table') return;
  const [lowest, highest] = [background.heights[0], background.heights[background.heights.length - 1]];
  if (height >= lowest - 1e-3 && height <= highest + 1e-3) return;
  throw new ConfigError(
    ['background'],
    `the table runs from ${formatLength(lowest)} to ${formatLength(highest)}, but ${what} ` +
      `a height of ${formatLength(height)}. Extend the table, or check its unit of height.`,
  );
}

export function resolveBackground(parsed: ParsedBackground, files: ConfigFiles, site?: Place): BackgroundConfig {
  const key = ['background', 'originHeight'];
  if (site && parsed.originHeight !== undefined)
    throw new ConfigError(key, 'the site or link sets it. Remove the key.');
  const background = parsed.kind === 'table' ? resolveTable(parsed, files) : parsed;
  const fallback = parsed.kind === 'chapman' ? parsed.peakHeight : undefined;
  const height = site?.height ?? required(parsed.originHeight ?? fallback, key, 'Give it, or a site or a link.');
  if (background.mode === 'scale') {
    checkHeightCovered(background, height, 'the origin is at');
    if (!(backgroundProfile(background)(height) >= 1)) {
      throw new ConfigError(
        ['background', 'mode'],
        `"scale" divides by the background at the origin, and there is none at ${formatLength(height)}. ` +
          'Move the origin into the layer, or use "add".',
      );
    }
  }
  return site ? background : { ...background, originHeight: height };
}
