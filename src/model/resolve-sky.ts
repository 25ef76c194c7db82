// Resolves `layer`, `receivers` and `sources`, and cuts their files to what an output must keep.
import { formatBytes } from '../base/format.js';
import { ConfigError, required } from '../base/input-error.js';
import type { ConfigFiles } from '../config/files.js';
import type { ParsedSky } from '../config/sky.js';
import { SKY_LIMITS } from '../config/sky-orbits.js';
import { ecefToPlace, type SiteConfig } from '../geometry/earth.js';
import { gpsSeconds } from '../geometry/time.js';
import { cutOrbit } from '../links/orbits/ephemeris.js';
import type { OrbitsConfig, ReceiverConfig, Sky, SkyConfig, SourceConfig } from '../links/sky.js';
import { withMargin } from '../links/sky-during.js';
import { ALWAYS, intersect, type Span, unite } from '../links/spans.js';
import { cutTrack } from '../links/track.js';
import { motionOf } from '../links/trajectory.js';
import { buildReceivers, resolveReceiver } from './resolve-sky-receivers.js';
import { buildSources, resolveSource } from './resolve-sky-sources.js';

interface Observation {
  readonly start?: string;
  readonly duration: number;
}

type Products = Readonly<Record<string, { readonly kind: string }>>;

const observationsOf = (products: Products): Observation[] =>
  Object.values(products).filter(
    (product): product is { kind: string } & Observation => product.kind === 'observation',
  );

function mapValues<From, To>(
  entries: Readonly<Record<string, From>>,
  change: (value: From, key: string) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(entries).map(([key, value]) => [key, change(value, key)]));
}

/** The keys of the sky with their files read in whole, the trajectories, and the site, which may be the default one. */
export function resolveSky(
  parsed: ParsedSky & { readonly site?: SiteConfig; readonly products: Products },
  files: ConfigFiles,
): { readonly keys: SkyConfig & { readonly site?: SiteConfig }; readonly sky?: Sky } {
  const { layer } = parsed;
  if (!layer || !parsed.receivers) return { keys: { site: parsed.site, layer } };
  const starts = observationsOf(parsed.products).flatMap(({ start }) => start ?? []);
  const [earliest] = starts.sort();
  const date = required(
    parsed.site?.date ?? earliest,
    ['site'],
    'Give a site with its date, or an observation with a start.',
  );
  const receivers = mapValues(parsed.receivers, (receiver, name) =>
    resolveReceiver(receiver, files, date, ['receivers', name]),
  );
  const members = buildReceivers(receivers);
  const sources =
    parsed.sources &&
    mapValues(parsed.sources, (source, key) => resolveSource(source, files, earliest ?? date, ['sources', key]));
  const [first] = Object.values(receivers);
  const { latitude, longitude } =
    'latitude' in first ? first : ecefToPlace(motionOf(members[0].trajectory, gpsSeconds(date)).position(0));
  const site = parsed.site ?? { latitude, longitude, height: layer.height, date };
  return {
    keys: { site, layer, receivers, sources },
    sky: { layer, receivers: members, groups: buildSources(sources ?? {}) },
  };
}

function cutReceiver(receiver: ReceiverConfig, [from, to]: Span): ReceiverConfig {
  if (!('track' in receiver)) return receiver;
  return {
    ...receiver,
    track: cutTrack({ kind: 'track', start: gpsSeconds(receiver.start), rows: receiver.track }, [from, to]).rows,
  };
}

function cutSource(source: SourceConfig, periods: readonly Span[]): SourceConfig {
  if (!('orbits' in source)) return source;
  const orbits = source.orbits.map((orbit) => cutOrbit(orbit, periods));
  if (orbits.every(({ records }, k) => records.length === source.orbits[k].records.length)) return source;
  const { warnings, select }: OrbitsConfig = source;
  return {
    ...(select && { select }),
    orbits,
    periods: intersect(periods, source.periods ?? ALWAYS),
    ...(warnings && { warnings }),
  };
}

/**
 * The config with its orbits and tracks cut to the periods of its observations. A config with no observation keeps them
 * whole if they are small enough, and otherwise keeps those of the site's date.
 */
export function cutSky<Whole extends SkyConfig & { readonly site?: SiteConfig; readonly products: Products }>(
  config: Whole,
): Whole {
  const { receivers, sources, site } = config;
  if (!receivers || !site) return config;
  const bytesOf = (keys: SkyConfig): number => JSON.stringify([keys.receivers, keys.sources]).length;
  const observations = observationsOf(config.products);
  if (observations.length === 0 && bytesOf(config) <= SKY_LIMITS.storedBytes) return config;
  const periods = unite(
    (observations.length > 0 ? observations : [{ duration: 0 }]).map(({ start = site.date, duration }: Observation) =>
      withMargin([gpsSeconds(start), gpsSeconds(start) + duration]),
    ),
  );
  const cut = {
    ...config,
    receivers: mapValues(receivers, (receiver) =>
      cutReceiver(receiver, [periods[0][0], periods[periods.length - 1][1]]),
    ),
    ...(sources && { sources: mapValues(sources, (source) => cutSource(source, periods)) }),
  };
  if (bytesOf(cut) <= SKY_LIMITS.storedBytes) return cut;
  throw new ConfigError(
    [bytesOf({ receivers: cut.receivers }) > SKY_LIMITS.storedBytes / 2 ? 'receivers' : 'sources'],
    `the output must keep ${formatBytes(bytesOf(cut))} of orbits and tracks; the limit is ${formatBytes(SKY_LIMITS.storedBytes)}. ` +
      'Choose fewer satellites with select, list fewer rows in a track, or split the time between several configs.',
  );
}

/** What was wrong in the orbit files. */
export const skyWarnings = ({ sources = {} }: SkyConfig): string[] =>
  Object.entries(sources).flatMap(([key, source]) =>
    ('orbits' in source ? (source.warnings ?? []) : []).map((text) => `sources.${key}: ${text}`),
  );
