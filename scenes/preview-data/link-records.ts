// One minute of an observation's links: read from an output, or computed from a config.
import type { StoredProduct } from '../../formats/hdf5/output.js';
import type { Axis } from '../../src/arrays/quantity.js';
import type { ObservationConfig } from '../../src/observation/parameters.js';
import { entryFrom } from '../../src/observation/timeline.js';
import type { ComputeOptions } from '../../src/parallel/pool.js';
import type { ObservationResult } from '../../src/run/results.js';
import { computeAs } from './frame-sources.js';
import type { SkyGeometry } from './sky-geometry.js';
import type { LinkRecord, SkyFrame } from './sky-types.js';

/** Which part of a minute is kept. */
export interface RecordChoice {
  /** This many of the product's first frequencies. */
  readonly frequencies: number;
  /** The most samples of each series. */
  readonly samples: number;
}

type Variable = 'intensity' | 'phase' | 's4';

/** The data in which a minute is found. It starts `start` seconds after their own start. */
interface Minute {
  readonly start: number;
  readonly axes: readonly Axis[];
  /** `place` holds the indices of the receiver, the source and the frequency. */
  read(variable: Variable, place: readonly number[], first: number, count: number, step: number): Float32Array;
}

/** A series is cut short rather than thinned below this rate, Hz, so that it still shows the fades. */
const MIN_RATE = 10;

function withRecords(
  frame: SkyFrame,
  geometry: SkyGeometry,
  product: ObservationConfig,
  minute: Minute,
  choice: RecordChoice,
): SkyFrame {
  const { rate, duration, diffraction } = product;
  const first = entryFrom(rate, minute.start);
  const available = entryFrom(rate, minute.start + Math.min(60, duration - (frame.time - geometry.offset))) - first;
  const step = Math.max(1, Math.min(Math.ceil(available / choice.samples), Math.floor(rate / MIN_RATE)));
  const count = Math.min(choice.samples, Math.ceil(available / step));
  const indexOf = (name: string, label: string): number =>
    minute.axes.find((axis) => axis.name === name)!.labels!.indexOf(label);
  const links = frame.links.map((state) => {
    const { receiver, source } = geometry.links[state.link];
    const ends = [indexOf('receiver', receiver), indexOf('source', source)];
    if (ends.includes(-1) || count < 1) return state;
    const records = Array.from({ length: choice.frequencies }, (_, frequency): LinkRecord => {
      const read = (name: Variable): Float32Array => minute.read(name, [...ends, frequency], first, count, step);
      const [s4] = minute.read('s4', [...ends, frequency], Math.round(minute.start / 60), 1, 1);
      return {
        s4: diffraction && Number.isFinite(s4) ? s4 : undefined,
        step: step / rate,
        intensity: read('intensity'),
        phase: read('phase'),
      };
    });
    return { ...state, records };
  });
  return { ...frame, links };
}

/** The frame at `time`, with the first seed's records from a file. */
export function storedFrame(
  geometry: SkyGeometry,
  product: ObservationConfig,
  { variables }: StoredProduct,
  time: number,
  choice: RecordChoice,
): SkyFrame {
  const { axes } = variables.phase;
  const seed = axes[0].name === 'seed' ? [0] : [];
  const read: Minute['read'] = (name, place, first, count, step) => {
    const ones = [...seed, ...place].map(() => 1);
    const box = { start: [...seed, ...place, first], shape: [...ones, (count - 1) * step + 1] };
    return Float32Array.from(variables[name].read(box, [...ones, step]).values.data);
  };
  return withRecords(geometry.frameAt(time), geometry, product, { start: time - geometry.offset, axes, read }, choice);
}

/** The frame at `time`. Its minute is computed alone, which gives the same samples as a run of the whole period. */
export async function computedFrame(
  geometry: SkyGeometry,
  [name, product]: readonly [string, ObservationConfig],
  time: number,
  choice: RecordChoice,
  options: ComputeOptions,
): Promise<SkyFrame> {
  const [frame, since] = [geometry.frameAt(time), time - geometry.offset];
  const duration = Math.min(60, product.duration - since);
  if (frame.links.length === 0) return frame;
  const start = new Date(Date.parse(product.start) + 1000 * since).toISOString();
  const frequencies = product.frequencies.slice(0, choice.frequencies);
  const result = (await computeAs(
    geometry.model,
    name,
    { ...product, start, duration, frequencies },
    options,
  )) as ObservationResult;
  const read: Minute['read'] = (variable, place, first, count, step) =>
    Float32Array.from({ length: count }, (_, k) => result[variable].values.get(...place, first + k * step));
  return withRecords(frame, geometry, product, { start: 0, axes: result.phase.axes, read }, choice);
}
