import { allocate, sizeOf } from '../arrays/boxes.js';
import { checkSize, type VariableLayout } from '../arrays/layout.js';
import { ecefToPlace } from '../geometry/earth.js';
import { motionOf } from '../links/trajectory.js';
import type { Model } from '../model/model.js';
import type { ObservationConfig } from '../observation/parameters.js';
import { shortfallWarnings } from '../observation/record-field.js';
import { type Handover, type PassField, type PassPart, recordPass } from '../observation/record-pass.js';
import { type LinkInView, linkJob, type Observed, observedLinks } from '../observation/sky-links.js';
import { entriesIn, isEmpty, type Range, segmentOf, type TimeAxis, wholeMinutesIn } from '../observation/timeline.js';
import type { ComputeOptions } from '../parallel/pool.js';
import { checkFieldLines, checkObservation, observationCost, observationWarnings } from './observation-checks.js';
import { observationAttributes, observationVariables } from './observation-layout.js';
import { type SegmentRequest, storePass } from './observation-segment.js';
import type { PartResult, ProductPlan, Region } from './plan.js';

/** One segment of a link, or without a link, of a receiver's own position. */
interface Part {
  readonly receiver: number;
  readonly link?: LinkInView;
  readonly segment: number;
}

/** A receiver's positions are stored in boxes of this many epochs. */
const POSITIONS_PER_PART = 2 ** 15;

function partsOf({ receivers, links, timeline }: Observed, positions: TimeAxis): Part[] {
  const segmentsOf = ({ perSegment }: TimeAxis, [first, end]: Range): number[] => {
    const from = Math.floor(first / perSegment);
    return first < end ? Array.from({ length: Math.ceil(end / perSegment) - from }, (_, k) => from + k) : [];
  };
  const { samples, epochs, minutes } = timeline;
  return [
    ...links.flatMap((link) => {
      const segments = link.passes.flatMap((pass) => [
        ...segmentsOf(samples, entriesIn(samples, pass)),
        ...segmentsOf(epochs, entriesIn(epochs, pass)),
        ...segmentsOf(minutes, wholeMinutesIn(timeline, pass)),
      ]);
      return [...new Set(segments)]
        .sort((a, b) => a - b)
        .map((segment) => ({ receiver: link.receiver, link, segment }));
    }),
    ...receivers.flatMap((_, receiver) =>
      segmentsOf(positions, [0, positions.count]).map((segment) => ({ receiver, segment })),
    ),
  ];
}

/** A part is a few minutes of one link. Where a source is out of view there is no part, and so no work and no storage. */
export function planObservation(model: Model, product: ObservationConfig): ProductPlan {
  checkObservation(model, product);
  const observed = observedLinks(model.sky!, product);
  const { timeline } = observed;
  const variables = observationVariables(product, observed, model.config.background !== undefined);
  checkSize(variables);
  checkFieldLines(model, product, observed);
  const positions = { ...timeline.epochs, perSegment: POSITIONS_PER_PART };
  const parts = partsOf(observed, positions);
  const handovers = new Map<string, Promise<Handover | undefined>>();

  function regionOf({ name, axes, isSparse }: VariableLayout, { receiver, link, segment }: Part): Region[] {
    if (isSparse !== (link !== undefined)) return [];
    const timeAxes: Record<string, TimeAxis> = {
      time: timeline.samples,
      epoch: timeline.epochs,
      minute: timeline.minutes,
    };
    const times = segmentOf(link ? timeAxes[axes.at(-1)!.name] : positions, segment);
    const cuts: Record<string, Range> = {
      receiver: [receiver, receiver + 1],
      source: [link?.source ?? 0, (link?.source ?? 0) + 1],
      frequency: [0, product.frequencies.length],
    };
    const ranges = axes.map((axis) => cuts[axis.name] ?? times);
    const box = { start: ranges.map(([first]) => first), shape: ranges.map(([first, end]) => end - first) };
    return isEmpty(times) ? [] : [{ variable: name, box }];
  }

  const regionsOf = (part: number): Region[] => variables.flatMap((variable) => regionOf(variable, parts[part]));

  function storePositions({ receiver, segment }: Part, store: SegmentRequest['store']): void {
    const { position } = motionOf(observed.receivers[receiver].trajectory, observed.epoch);
    const [first, end] = segmentOf(positions, segment);
    const fixed = observed.receivers[receiver].trajectory.kind === 'fixed' && ecefToPlace(position(0));
    const places = Array.from(
      { length: end - first },
      (_, k) => fixed || ecefToPlace(position((first + k) / positions.rate)),
    );
    for (const key of ['latitude', 'longitude', 'height'] as const) {
      store(
        `receiver_${key}`,
        0,
        first,
        places.map((place) => place[key]),
      );
    }
  }

  async function computePart(index: number, seed: number, options: ComputeOptions): Promise<PartResult> {
    const { link, segment } = parts[index];
    const regions = regionsOf(index);
    const data = regions.map(({ variable, box }) =>
      allocate(variables.find(({ name }) => name === variable)!.precision, sizeOf(box.shape)).fill(NaN),
    );
    const store: SegmentRequest['store'] = (name, row, first, values) => {
      if (values.length === 0) return;
      const k = regions.findIndex(({ variable }) => variable === name);
      const { start, shape } = regions[k].box;
      data[k].set(values, row * shape.at(-1)! + first - start.at(-1)!);
    };
    if (!link) {
      storePositions(parts[index], store);
      return { data };
    }
    const job = linkJob(model, product, observed, link);
    const warnings: string[] = [];

    async function recordField(part: PassPart): Promise<PassField> {
      const keyOf = (sample: number): string => `${seed} ${link!.receiver} ${link!.source} ${sample}`;
      const handed = handovers.get(keyOf(part.samples[0]));
      handovers.delete(keyOf(part.samples[0]));
      const recording = recordPass(job, seed, part, handed, options);
      if (part.next !== undefined)
        handovers.set(
          keyOf(part.next),
          recording.then(
            ({ handover }) => handover,
            () => undefined,
          ),
        );
      const field = await recording;
      warnings.push(...shortfallWarnings(observed.sources[link!.source].name, field.pieces));
      return field;
    }

    const request = { job, product, timeline, segment, seed, store, recordField };
    await Promise.all(link.passes.map((pass) => storePass(request, pass, { ...options, onProgress: undefined })));
    return { data, warnings };
  }

  function continuesPrevious(index: number): boolean {
    const { link, segment } = parts[index];
    const [first] = segmentOf(timeline.samples, segment);
    const isCut = ([from, to]: Range): boolean => from < first && first < to;
    return product.diffraction && !!link?.passes.some((pass) => isCut(entriesIn(timeline.samples, pass)));
  }

  return {
    kind: 'observation',
    attributes: observationAttributes(product, observed),
    signal: product.diffraction ? 'intensity' : 'phase',
    variables,
    warnings: observationWarnings(model, observed),
    partCount: parts.length,
    cost: () => observationCost(model, product, observed),
    lookahead: (threads) => 2 + Math.ceil(threads / 2),
    regionsOf,
    continuesPrevious,
    computePart,
  };
}
