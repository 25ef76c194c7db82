// Warnings about a config that is valid, but is probably not what the user meant.
import { formatNumber } from '../base/format.js';
import type { Config } from './types.js';

/** A symbol survives `{ ...config, seed }`, but is no key of the config and is never stored. */
const TEXT_WARNINGS = Symbol.for('striations.textWarnings');

/** Attaches what only the config's text shows, such as a thousands separator, for `createModel` to report. */
export const withTextWarnings = (config: Config, warnings: readonly string[]): Config =>
  warnings.length > 0 ? Object.assign({ ...config }, { [TEXT_WARNINGS]: warnings }) : config;

/** The ranges, in m, in which a length is far too small for the ionosphere but would be usual in km. */
const HEIGHT = [50, 50_000] as const;
const DEPTH = [10, 1000] as const;
const DISTANCE = [50, 1000] as const;

type Length = readonly [key: string, metres: unknown, suspect: readonly [number, number]];

function lengthsOf({ site, link, layer, background, sources = {}, structure, products }: Config): Length[] {
  const [shell, shellKey] = link ? [link.layer, 'link.layer'] : [layer, 'layer'];
  const spectrum: Readonly<Record<string, unknown>> = { ...structure.spectrum };
  const profile: Readonly<Record<string, unknown>> = { ...background };
  // Skip a default that was copied from another key, since that key gets its own warning.
  const unless = (value: unknown, origin: unknown): unknown => (value === origin ? undefined : value);
  return [
    ['site.height', unless(site?.height, shell?.height), HEIGHT],
    [`${shellKey}.height`, shell?.height, HEIGHT],
    [`${shellKey}.thickness`, shell?.thickness, DEPTH],
    ['background.peakHeight', profile.peakHeight, HEIGHT],
    ['background.originHeight', unless(profile.originHeight, profile.peakHeight), HEIGHT],
    ['background.scaleHeight', profile.scaleHeight, DEPTH],
    ['background.heights', background?.kind === 'table' && background.heights.at(-1), HEIGHT],
    ['structure.spectrum.thickness', unless(spectrum.thickness, shell?.thickness), DEPTH],
    ['structure.spectrum.pathLength', !link && spectrum.pathLength, DEPTH],
    ['structure.spectrum.distance', !link && spectrum.distance, DISTANCE],
    ...Object.entries(sources).map(([name, source]): Length => [
      `sources.${name}.height`,
      'height' in source && source.height,
      HEIGHT,
    ]),
    ...Object.entries(products).flatMap(([name, product]): Length[] => {
      const key = `products.${name}`;
      if (product.kind === 'propagation')
        return [[`${key}.distance`, !link && unless(product.distance, spectrum.distance), DISTANCE]];
      if (product.kind !== 'geodetic') return [];
      const { start, step, count } = product.height;
      return start + step * (count - 1) < HEIGHT[1] ? [[`${key}.height.start`, start, HEIGHT]] : [];
    }),
  ];
}

/** m-3. A peak below this is no ionosphere, but is usual for a number in cm-3 or a logarithm. */
const MIN_PEAK_DENSITY = 1e8;

function densityWarnings({ background }: Config): string[] {
  if (!background) return [];
  const [key, peak] =
    background.kind === 'table'
      ? ['densities', Math.max(...background.densities)]
      : ['peakDensity', background.peakDensity];
  if (peak === 0 || peak >= MIN_PEAK_DENSITY) return [];
  return [
    `background.${key}: the peak is ${formatNumber(peak)} m-3, far below that of any ionosphere. ` +
      'Check that the values are not logarithms, and write the unit if it is cm-3.',
  ];
}

/** `input` is what the user gave, and `config` is what it resolved to. */
export function configWarnings(input: object, config: Config): string[] {
  const lengths = lengthsOf(config).flatMap(([key, metres, [min, max]]) => {
    if (typeof metres !== 'number' || metres < min || metres >= max) return [];
    const value = formatNumber(metres, 6);
    return [
      `${key}: ${value} m is very small for this key. A bare number is in metres; write "${value} km" if you mean that.`,
    ];
  });
  const ofText = (input as { [TEXT_WARNINGS]?: readonly string[] })[TEXT_WARNINGS] ?? [];
  return [...ofText, ...lengths, ...densityWarnings(config)];
}
