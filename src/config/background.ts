import * as z from 'zod';
import { atKey, ConfigError, required } from '../base/input-error.js';
import { LIMITS } from '../base/limits.js';
import type { Place } from '../geometry/earth.js';
import type { BackgroundConfig } from '../medium/background.js';
import { checkCurve, type ConfigFiles } from './files.js';
import { byKind, choice, columnChoice, coordinate, list, mapping, measure, text } from './values.js';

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
    heightColumn: columnChoice.optional(),
    densityColumn: columnChoice.optional(),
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
  const hint = 'Give a file, or heights and densities.';
  const heights = required(table.heights, ['background', 'heights'], hint);
  const densities = required(table.densities, ['background', 'densities'], hint);
  checkCurve(heights, densities, ['background', 'heights']);
  return { kind: 'table', heights, densities, mode, originHeight };
}

export function resolveBackground(parsed: ParsedBackground, files: ConfigFiles, site?: Place): BackgroundConfig {
  const key = ['background', 'originHeight'];
  if (site && parsed.originHeight !== undefined)
    throw new ConfigError(key, 'the site or link sets it. Remove the key.');
  const background = parsed.kind === 'table' ? resolveTable(parsed, files) : parsed;
  const fallback = parsed.kind === 'chapman' ? parsed.peakHeight : undefined;
  const height = site?.height ?? required(parsed.originHeight ?? fallback, key, 'Give it, or a site or a link.');
  return site ? background : { ...background, originHeight: height };
}
