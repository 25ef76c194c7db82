// The time and memory that a propagation is expected to take.
import { bytesPerValue, sizeOf } from '../arrays/boxes.js';
import type { Medium } from '../medium/medium.js';
import { smallestScale } from '../medium/population.js';
import type { PropagationGrid } from '../propagation/propagation-grid.js';
import { gridSeconds } from '../sampling/grid-cost.js';
import type { Cost } from './plan.js';

/** On one core: a sample's step through a layer, a sample of the output, a layer's overhead, and a step of the series. */
const SECONDS = { step: 25e-9, output: 25e-9, layer: 5e-4, series: 3e-7 };
/** A line is transformed whole. A long one does not fit the cache, and takes this many times as long for each sample. */
const LONG_LINE = { samples: 2 ** 20, slowdown: 10 };

/** `perPart` is the number of frequencies that are propagated together, and the receiver's ray crosses `seriesLength` m. */
export function propagationCost(
  medium: Medium,
  propagation: PropagationGrid,
  perPart: number,
  seriesLength: number,
): Cost {
  const { screen, grid, window, map } = propagation;
  const [samples, outputs] = [sizeOf(grid.shape), sizeOf(screen.shape)];
  const { layers, frequencies, times, precision } = screen;
  const perRay = gridSeconds(medium, { ...propagation.guarded, times: undefined }) / samples;
  const sampling = samples * perRay + layers * SECONDS.layer;
  const slowdown = screen.shape.length === 1 && samples > LONG_LINE.samples ? LONG_LINE.slowdown : 1;
  const wave = slowdown * (layers * samples * SECONDS.step + outputs * SECONDS.output);
  // The series costs about as much as a line with ten samples across the smallest striation.
  const seriesSamples = (10 * seriesLength) / smallestScale(medium.structure);
  const series = seriesSamples * (perRay + frequencies.length * layers * SECONDS.series);
  const layerArrays = medium.config.background ? 2 : 1;
  // A line is transformed whole, so a thread holds copies of it and of its tables.
  const workspace = screen.shape.length === 1 ? 64 * samples : 0;
  return {
    seconds:
      series + (times?.count ?? 1) * (Math.ceil(frequencies.length / perPart) * sampling + frequencies.length * wave),
    bytes:
      layerArrays * bytesPerValue(precision) * samples +
      8 * perPart * (samples + outputs + (map ? sizeOf(window.shape) : 0)) +
      workspace,
  };
}
