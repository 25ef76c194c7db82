import { sizeOf } from '../arrays/boxes.js';
import { checkSize, shapeOf } from '../arrays/layout.js';
import type { FloatArray } from '../arrays/quantity.js';
import { joinSummaries } from '../arrays/summary.js';
import { throughPattern } from '../links/effective-velocity.js';
import type { Model } from '../model/model.js';
import { planReceiver } from '../observation/receiver-series.js';
import type { ComputeOptions } from '../parallel/pool.js';
import { detrendedDeviations } from '../propagation/detrending.js';
import { type Indices, measureIndices, spectrumAxis } from '../propagation/indices.js';
import type { PropagationConfig } from '../propagation/parameters.js';
import { layOutPropagation } from '../propagation/propagation-grid.js';
import { propagator } from '../propagation/propagator.js';
import { scanSpeed } from '../propagation/ray-frame.js';
import { squareField } from '../propagation/two-way.js';
import type { ScreenConfig } from '../sampling/parameters.js';
import type { PartResult, ProductPlan, Region } from './plan.js';
import { propagationCost } from './propagation-cost.js';
import { propagationAttributes, propagationVariables, receiverGrid } from './propagation-layout.js';
import { measuredWarnings, propagationWarnings } from './propagation-warnings.js';

/** Frequencies are propagated together, and share each layer's TEC, up to this many samples in all their waves. */
const PART_SAMPLES = 2 ** 25;
/** A grid this small cannot keep the threads busy, so several parts are made at once. */
const SMALL_GRID = 2 ** 20;

function screenOf({ config }: Model, { screen, frequencies, times }: PropagationConfig): ScreenConfig {
  return { ...(typeof screen === 'string' ? (config.products[screen] as ScreenConfig) : screen), frequencies, times };
}

function joinScaled(spectra: readonly Float32Array[], factor: number): Float32Array {
  const values = new Float32Array(spectra.length * spectra[0].length);
  spectra.forEach((spectrum, k) => values.set(spectrum, k * spectrum.length));
  for (let at = 0; at < values.length; at++) values[at] *= factor;
  return values;
}

/** A part is one time, at a group of frequencies. The first time's parts also make the receiver's series. */
export function planPropagation(model: Model, product: PropagationConfig): ProductPlan {
  const propagation = layOutPropagation(model, screenOf(model, product), product);
  const { screen, frame } = propagation;
  const propagate = propagator(model, propagation, product);
  const receiver = planReceiver(model, propagation, product, model.link);
  const grid = receiverGrid(propagation, product);
  const variables = propagationVariables(propagation, grid, receiver?.times);
  checkSize(variables);
  const size = sizeOf(propagation.grid.shape);
  const perPart = Math.min(screen.frequencies.length, Math.max(1, Math.floor(PART_SAMPLES / size)));
  const groups = Math.ceil(screen.frequencies.length / perPart);
  const partCount = groups * (screen.times?.count ?? 1);
  const axis = spectrumAxis(propagation);
  const speed = scanSpeed(model, screen, frame, model.link);
  const secondsPerSample = throughPattern(frame, frame.steps[axis]) / speed;
  const seriesLength = receiver ? speed * receiver.times.step * receiver.times.count : 0;

  function partAt(part: number): { time: number; first: number; frequencies: number[] } {
    const first = (part % groups) * perPart;
    return { time: Math.floor(part / groups), first, frequencies: screen.frequencies.slice(first, first + perPart) };
  }

  function regionsOf(part: number): Region[] {
    const { time, first, frequencies } = partAt(part);
    const cuts: Record<string, readonly number[]> = { time: [time, 1], frequency: [first, frequencies.length] };
    return variables
      .filter(({ name }) => time === 0 || !name.startsWith('receiver_'))
      .map((variable) => {
        const ranges = variable.axes.map(({ name }, k) => cuts[name] ?? [0, shapeOf(variable)[k]]);
        return { variable: variable.name, box: { start: ranges.map(([at]) => at), shape: ranges.map(([, n]) => n) } };
      });
  }

  async function computePart(part: number, seed: number, options: ComputeOptions): Promise<PartResult> {
    const { time, frequencies } = partAt(part);
    const arrival = await propagate(frequencies, { seed, time }, options);
    if (product.twoWay) await squareField(arrival, options);
    const indices = await measureIndices(propagation, arrival, options);
    const series = time === 0 ? await receiver?.record(frequencies, seed, options) : undefined;
    if (product.twoWay && series) await squareField(series, options);
    const column = (value: (each: Indices) => number): Float64Array => Float64Array.from(indices, value);
    const data: Record<string, FloatArray | undefined> = {
      intensity: arrival.intensity,
      phase: arrival.phase,
      s4: column(({ s4 }) => s4),
      sigma_phi: column(({ sigmaPhi }) => sigmaPhi),
      decorrelation_length: column(({ lag }) => lag * grid.spacing[axis]),
      intensity_spectrum: joinScaled(
        indices.map(({ spectrum }) => spectrum),
        grid.spacing[axis],
      ),
      decorrelation_time: column(({ lag }) => lag * secondsPerSample),
      receiver_intensity: series?.intensity,
      receiver_phase: series?.phase,
      receiver_sigma_phi: receiver && series && detrendedDeviations(series.phase, receiver.times),
    };
    options.onProgress?.(1);
    return {
      data: regionsOf(part).map(({ variable }) => data[variable]!),
      summaries: {
        intensity: joinSummaries(indices.map(({ summaries }) => summaries.intensity)),
        phase: joinSummaries(indices.map(({ summaries }) => summaries.phase)),
      },
      warnings: [...measuredWarnings(propagation, arrival.steepestTec), ...(series?.warnings ?? [])],
    };
  }

  return {
    kind: 'propagation',
    attributes: propagationAttributes(model, propagation, product),
    signal: 'intensity',
    variables,
    warnings: propagationWarnings(model, propagation, product),
    partCount,
    cost: () => propagationCost(model, propagation, perPart, seriesLength),
    lookahead: (threads) => (size * perPart <= SMALL_GRID ? threads + 1 : 1),
    regionsOf,
    computePart,
    ...(partCount === 1 && { computeWhole: (seed, options) => computePart(0, seed, options) }),
  };
}
