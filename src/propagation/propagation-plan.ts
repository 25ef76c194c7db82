import type { PropagationConfig, ScreenConfig } from '../config/types.js';
import type { Model } from '../create-model.js';
import { sizeOf } from '../products/boxes.js';
import { checkSize, type PartResult, type ProductPlan, type Region, shapeOf } from '../products/plan.js';
import type { ComputeOptions, FloatArray } from '../products/quantity.js';
import { joinSummaries } from '../products/summary.js';
import { layOutBeam } from './beam.js';
import { detrendedDeviations } from './detrending.js';
import { type Indices, measureIndices, spectrumAxis } from './indices.js';
import { propagationAttributes, propagationVariables, receiverGrid } from './layout.js';
import { propagator } from './propagator.js';
import { scanSpeed, throughPattern } from './ray-frame.js';
import { planReceiver } from './receiver.js';
import { beamWarnings, measuredGradientWarning } from './warnings.js';

/** Frequencies share each layer's TEC while their waves together hold no more samples than this. */
const PART_SAMPLES = 2 ** 25;
/** A grid this small cannot keep the threads busy by itself. */
const SMALL_GRID = 2 ** 20;

function screenOf({ config }: Model, { screen, frequencies, times }: PropagationConfig): ScreenConfig {
  return { ...(typeof screen === 'string' ? (config.products[screen] as ScreenConfig) : screen), frequencies, times };
}

function joined(spectra: readonly Float32Array[], factor: number): Float32Array {
  const values = new Float32Array(spectra.length * spectra[0].length);
  spectra.forEach((spectrum, k) => values.set(spectrum, k * spectrum.length));
  return values.map((value) => value * factor);
}

/** A part is one time, at a group of frequencies. The first time's parts also make the receiver's series. */
export function planPropagation(model: Model, product: PropagationConfig): ProductPlan {
  const beam = layOutBeam(model, screenOf(model, product), product, 'Propagate smaller windows: they join up.');
  const { screen, frame } = beam;
  const propagate = propagator(model, beam, product);
  const receiver = planReceiver(model, beam, product);
  const grid = receiverGrid(beam, product);
  const variables = propagationVariables(beam, grid, receiver?.times);
  checkSize(variables);
  const size = sizeOf(beam.grid.shape);
  const perPart = Math.min(screen.frequencies.length, Math.max(1, Math.floor(PART_SAMPLES / size)));
  const groups = Math.ceil(screen.frequencies.length / perPart);
  const partCount = groups * (screen.times?.count ?? 1);
  const axis = spectrumAxis(beam);
  const secondsPerSample = throughPattern(frame, frame.steps[axis]) / scanSpeed(model, screen, frame);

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
    const indices = await measureIndices(beam, arrival, options);
    const series = time === 0 ? await receiver?.record(frequencies, seed, options) : undefined;
    const column = (value: (each: Indices) => number): Float64Array => Float64Array.from(indices, value);
    const data: Record<string, FloatArray | undefined> = {
      intensity: arrival.intensity,
      phase: arrival.phase,
      s4: column(({ s4 }) => s4),
      sigma_phi: column(({ sigmaPhi }) => sigmaPhi),
      decorrelation_length: column(({ lag }) => lag * grid.spacing[axis]),
      intensity_spectrum: joined(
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
      warnings: measuredGradientWarning(beam, arrival.steepestTec),
    };
  }

  return {
    kind: 'propagation',
    attributes: propagationAttributes(model, beam, product),
    signal: 'intensity',
    variables,
    warnings: beamWarnings(model, beam, product),
    partCount,
    lookahead: (threads) => (size * perPart <= SMALL_GRID ? threads + 1 : 1),
    regionsOf,
    computePart,
    ...(partCount === 1 && { computeWhole: (seed, options) => computePart(0, seed, options) }),
  };
}
