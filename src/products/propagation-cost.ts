// The time and memory that a propagation is expected to take.
import { bytesPerValue, sizeOf } from '../arrays/boxes.js';
import { sumOverLevels } from '../medium/levels.js';
import type { Medium } from '../medium/medium.js';
import { isUniform } from '../medium/strength.js';
import type { PropagationGrid } from '../propagation/propagation-grid.js';
import type { Cost } from './plan.js';

/** Measured on one core: a sample of the wave through one layer, a sample of the output, and the overhead of a layer. */
const SECONDS = { step: 25e-9, output: 25e-9, layer: 5e-4 };
/** For each striation that a ray meets, where it has a closed form and where it has not. */
const SECONDS_PER_CHORD = { straight: 0.5e-9, curved: 40e-9 };

function secondsPerRay(medium: Medium, { screen, frame }: PropagationGrid): number {
  const chords = sumOverLevels(
    medium.structure.levels,
    ({ numberDensity, scale }) => numberDensity * scale * (screen.length * frame.sine + screen.layers * scale),
  );
  return chords * SECONDS_PER_CHORD[medium.field.kind === 'parallel' && isUniform(medium) ? 'straight' : 'curved'];
}

/** `perPart` is the number of frequencies that are propagated together. */
export function propagationCost(medium: Medium, propagation: PropagationGrid, perPart: number): Cost {
  const { screen, grid, window, map } = propagation;
  const [samples, outputs] = [sizeOf(grid.shape), sizeOf(screen.shape)];
  const { layers, frequencies, times, precision } = screen;
  const sampling = samples * secondsPerRay(medium, propagation) + layers * SECONDS.layer;
  const wave = layers * samples * SECONDS.step + outputs * SECONDS.output;
  const layerArrays = medium.config.background ? 2 : 1;
  // A line is transformed whole, so a thread holds copies of it and of its tables.
  const workspace = screen.shape.length === 1 ? 64 * samples : 0;
  return {
    seconds: (times?.count ?? 1) * (Math.ceil(frequencies.length / perPart) * sampling + frequencies.length * wave),
    bytes:
      layerArrays * bytesPerValue(precision) * samples +
      8 * perPart * (samples + outputs + (map ? sizeOf(window.shape) : 0)) +
      workspace,
  };
}
