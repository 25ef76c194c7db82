// An observation as the formats of instruments read it: one series for each receiver, source and carrier.
import { setImmediate } from 'node:timers/promises';
import type { FloatArray } from '../../src/arrays/quantity.js';
import { quote } from '../../src/base/format.js';
import { InputError } from '../../src/base/input-error.js';
import { type SkyPeriod, skyDuring, type Terminal } from '../../src/links/sky-during.js';
import { buildReceivers } from '../../src/model/resolve-sky-receivers.js';
import { buildSources } from '../../src/model/resolve-sky-sources.js';
import type { Range } from '../../src/observation/timeline.js';
import { runsOf } from './draft.js';
import { listOf, select, type Selection } from './selection.js';
import { configOf, describeKind, type Source, type SourceArray, type SourceAxis, stepOf } from './source.js';
import { atIndex, axesOf } from './subsets.js';
import { type Start, startOf } from './utc.js';

export interface Links {
  /** The names of the receivers and of the sources. */
  readonly receivers: readonly string[];
  readonly sources: readonly string[];
  /** Hz */
  readonly frequencies: readonly number[];
  /** Seconds since the start. */
  readonly time: SourceAxis;
  /** Seconds between samples. */
  readonly step: number;
  readonly start: Start;
  /** By name. `path_tec` is the TEC that an instrument would see: with the background, unless the user left it out. */
  readonly arrays: Readonly<Record<string, SourceArray>>;
}

/** Takes the one seed that is left of an ensemble. */
export function withOneSeed(source: Source, format: string): Source {
  const seeds = axesOf(source.arrays).find(({ name }) => name === 'seed')?.length ?? 1;
  if (seeds === 1) return { ...source, arrays: source.arrays.map((array) => atIndex(array, 'seed', 0)) };
  throw new InputError(
    `${format} holds one realization, but ${source.name} has ${seeds}. Pick one with --index seed=0.`,
  );
}

/** The chosen part of an observation, for a format that has its own fixed set of variables. */
export function selectLinks(source: Source, selection: Selection, format: string): Source {
  if (source.kind !== 'observation') {
    throw new InputError(
      `${format} holds an observation, but ${source.name} is ${describeKind(source)}. ` +
        'Export it to .mat, .npy or .csv, or make a product of kind observation.',
    );
  }
  const [tec = '', ...others] = listOf(selection.variables);
  const hasBackground = source.arrays.some(({ name }) => name === 'total_tec');
  if (others.length > 0 || !['', 'tec', ...(hasBackground ? ['total_tec'] : [])].includes(tec)) {
    throw new InputError(
      `${format} has a fixed set of variables, so it cannot take ${quote(listOf(selection.variables).join())}. ` +
        'Leave out --variable, or give --variable tec to leave out the background.',
    );
  }
  const arrays = source.arrays.filter(({ name }) => tec !== 'tec' || name !== 'total_tec');
  return withOneSeed(select({ ...source, arrays }, { ...selection, variables: [] }, { keepsAxes: true }), format);
}

export function checkOneWay({ name, attributes }: Source, format: string): void {
  if (!attributes.two_way) return;
  throw new InputError(
    `${format} holds one-way signals, but ${name} is two-way. Export it to .sigmf-meta, .csv or .mat.`,
  );
}

export function linksOf({ arrays: list, attributes }: Source): Links {
  const arrays = Object.fromEntries(list.map((array) => [array.name, array]));
  const [receivers, sources, frequency, time] = arrays.phase.axes;
  return {
    receivers: receivers.labels!,
    sources: sources.labels!,
    frequencies: [...frequency.read(0, frequency.length)],
    time,
    step: stepOf(time) ?? 1 / Number(attributes.rate),
    start: startOf(String(attributes.start)),
    arrays: { ...arrays, path_tec: arrays.total_tec ?? arrays.tec },
  };
}

/** Part of an array's last axis, at these indices of the others. */
export const readSeries = (array: SourceArray, indices: readonly number[], first: number, count: number): FloatArray =>
  array.read({ start: [...indices, first], shape: [...indices.map(() => 1), count] });

const SCAN_SAMPLES = 2 ** 18;

/** The runs of samples in which one link is in view. */
async function findPasses({ arrays, time }: Links, link: readonly number[], signal?: AbortSignal): Promise<Range[]> {
  const passes: [number, number][] = [];
  for (const [first, count] of runsOf(time.length, SCAN_SAMPLES)) {
    const values = readSeries(arrays.tec, link, first, count);
    for (let k = 0, last = passes.at(-1); k < count; k++) {
      if (Number.isNaN(values[k])) continue;
      if (last?.[1] === first + k) last[1]++;
      else passes.push((last = [first + k, first + k + 1]));
    }
    await setImmediate();
    signal?.throwIfAborted();
  }
  return passes;
}

export interface Link {
  /** Indices into the lists of receivers and of sources. */
  readonly receiver: number;
  readonly source: number;
  readonly passes: readonly Range[];
}

/** The links that are in view at some sample, in the order of their receivers. */
export async function linksInView(links: Links, signal?: AbortSignal): Promise<Link[]> {
  const found: Link[] = [];
  for (const receiver of links.receivers.keys()) {
    for (const source of links.sources.keys()) {
      const passes = await findPasses(links, [receiver, source], signal);
      if (passes.length > 0) found.push({ receiver, source, passes });
    }
  }
  if (found.length > 0) return found;
  throw new InputError('none of the chosen sources is in view at the chosen times. Choose other sources or times.');
}

/** The trajectories of the chosen receivers and sources, in the order of their names. */
export function skyOf(source: Source, links: Links, need: string): SkyPeriod {
  const { layer, receivers = {}, sources = {} } = configOf(source, need);
  const sky = source.sky ?? { layer: layer!, receivers: buildReceivers(receivers), groups: buildSources(sources) };
  const period = skyDuring(sky, String(source.attributes.start), Number(source.attributes.duration));
  const find = (terminals: readonly Terminal[], name: string): Terminal => {
    const terminal = terminals.find((each) => each.name === name);
    if (terminal) return terminal;
    throw new InputError(
      `the config has no receiver or source ${quote(name)}. Use the model that made ${source.name}.`,
    );
  };
  return {
    ...period,
    receivers: links.receivers.map((name) => find(period.receivers, name)),
    sources: links.sources.map((name) => find(period.sources, name)),
  };
}
