// The keys `layer`, `receivers` and `sources`.
import * as z from 'zod';
import { formatCount, formatLength, quote } from '../base/format.js';
import { checkEach, ConfigError, type ConfigPath, required } from '../base/input-error.js';
import { declination, rightAscension } from './angles.js';
import { height, latitude, layerSchema, longitude } from './place.js';
import { SKY_LIMITS, storedOrbitKeys } from './sky-orbits.js';
import { choice, coordinate, date, list, mapping, measure, oneOrList, text, triple } from './values.js';

const pointKeys = {
  latitude: latitude.optional(),
  longitude: longitude.optional(),
  height: height.optional(),
  ecef: triple(coordinate).optional().describe('The position in the Earth-centred, Earth-fixed frame.'),
};

const trackTime = z.union([measure('time', -1e9, 1e9), date], {
  error: ({ input }) => `${quote(input)} is not a time. Give a date, or the seconds since start.`,
});

const trackRow = z
  .tuple([trackTime, latitude, longitude, height], {
    error: ({ input }) => `expected [time, latitude, longitude, height], but found ${quote(input)}.`,
  })
  .readonly();

const receiverSchema = mapping({
  ...pointKeys,
  from: text('the name of another receiver').optional(),
  offsetEnu: triple(coordinate).optional().describe('East, north and up of the receiver that `from` names.'),
  file: text('a path').optional().describe('A table of times and places.'),
  track: list(trackRow, 2, SKY_LIMITS.trackRows).optional().describe('Rows of time, latitude, longitude and height.'),
  start: date.optional().describe("The date from which a track's seconds count. Default: the site's."),
});

const satelliteChoice = z.union([text('a name'), z.int()], {
  error: ({ input }) => `expected a satellite's name or number, but found ${quote(input)}.`,
});

const sourceSchema = mapping({
  ...pointKeys,
  rightAscension: rightAscension.optional().describe('J2000: degrees, or hours, minutes and seconds.'),
  declination: declination.optional().describe('J2000: degrees, or degrees, minutes and seconds.'),
  constellation: choice('gps', 'galileo', 'glonass', 'beidou').optional().describe('Nominal orbits, with no file.'),
  file: oneOrList(text('a path'), 1, SKY_LIMITS.files)
    .optional()
    .describe('RINEX navigation, SP3, TLE, OMM, YUMA or SEM, gzipped or not.'),
  select: oneOrList(satelliteChoice, 1, SKY_LIMITS.sources)
    .optional()
    .describe('Names, catalogue numbers, systems such as galileo, or patterns with *. Default: all.'),
  includeUnhealthy: z.boolean({ error: 'expected true or false.' }).optional(),
  ...storedOrbitKeys,
});

const named = <Item extends z.ZodType>(item: Item, example: string): z.ZodOptional<z.ZodRecord<z.ZodString, Item>> =>
  z.record(z.string(), item, { error: `expected a mapping from names, such as "${example}".` }).optional();

export const skyKeys = {
  layer: layerSchema.optional().describe('The shell of the ionosphere through which rays are integrated.'),
  receivers: named(receiverSchema, 'home: { latitude: -23.2, longitude: -45.9 }'),
  sources: named(sourceSchema, 'gps: { constellation: gps }'),
};

export type ParsedReceiver = z.output<typeof receiverSchema>;
export type ParsedSource = z.output<typeof sourceSchema>;
export type ParsedSky = z.output<z.ZodObject<typeof skyKeys>>;

/** A way to give a receiver or a source: the keys that it needs, and those that it may have. */
type Form = readonly [needed: readonly string[], allowed?: readonly string[]];

const RECEIVER_FORMS: readonly Form[] = [
  [['latitude', 'longitude'], ['height']],
  [['ecef']],
  [['from', 'offsetEnu']],
  [['file'], ['start']],
  [['track'], ['start']],
];

const SOURCE_FORMS: readonly Form[] = [
  [['file'], ['select', 'includeUnhealthy']],
  [['constellation'], ['select']],
  [['latitude', 'longitude', 'height']],
  [['ecef']],
  [['rightAscension', 'declination']],
  [['orbits'], ['select', 'periods', 'warnings']],
];

function checkForm(entry: Readonly<Record<string, unknown>>, forms: readonly Form[], path: ConfigPath): void {
  const given = Object.keys(entry).filter((key) => entry[key] !== undefined);
  const form = forms.find(([needed]) => needed.some((key) => given.includes(key)));
  if (!form)
    throw new ConfigError(path, `give one of these: ${forms.map(([needed]) => needed.join(', ')).join('; ')}.`);
  const [needed, allowed = []] = form;
  const stray = given.find((key) => !needed.includes(key) && !allowed.includes(key));
  if (stray) {
    const other = needed.find((key) => given.includes(key));
    throw new ConfigError([...path, stray], `this does not go with ${other}. Remove one of the two.`);
  }
  for (const key of needed) required(entry[key], [...path, key], `These go together: ${needed.join(', ')}.`);
}

function checkEntries(key: 'receivers' | 'sources', sky: ParsedSky, forms: readonly Form[]): void {
  const entries = Object.entries(sky[key] ?? {});
  if (sky[key] && (entries.length === 0 || entries.length > SKY_LIMITS[key])) {
    throw new ConfigError([key], `there are ${entries.length}. Give from 1 to ${formatCount(SKY_LIMITS[key])}.`);
  }
  checkEach(entries, ([name, entry]) => {
    if (!/^[^\p{Cc}\p{Cs}]{1,64}$/u.test(name) || name !== name.trim()) {
      throw new ConfigError(
        [key],
        `${quote(name)} cannot be a name. Use up to 64 characters, with no space at either end.`,
      );
    }
    checkForm(entry, forms, [key, name]);
  });
}

type SkyAndLink = ParsedSky & { readonly link?: unknown };

function checkCombination({ layer, receivers, sources, link }: SkyAndLink): void {
  if (link && (receivers || sources)) {
    throw new ConfigError(
      [receivers ? 'receivers' : 'sources'],
      'a link cannot be combined with receivers and sources, since it moves the origin to its own pierce point. ' +
        'Remove the link, and list its two ends under receivers and sources.',
    );
  }
  if (link && layer) throw new ConfigError(['layer'], 'the link has a layer of its own. Remove this one.');
  if (sources)
    required(receivers, ['receivers'], 'Sources need a receiver, such as "home: { latitude: 0, longitude: 0 }".');
  if (receivers)
    required(layer, ['layer'], 'Receivers need one, such as "layer: { height: 350 km, thickness: 100 km }".');
  if (layer && layer.height <= layer.thickness / 2) {
    throw new ConfigError(
      ['layer'],
      `its bottom, at ${formatLength(layer.height - layer.thickness / 2)}, is not above the ground. Check the units.`,
    );
  }
}

/** The checks that the keys of the sky fit each other and the rest of the config. */
export const SKY_CHECKS: readonly ((config: SkyAndLink) => void)[] = [
  checkCombination,
  (config) => checkEntries('receivers', config, RECEIVER_FORMS),
  (config) => checkEntries('sources', config, SOURCE_FORMS),
];
