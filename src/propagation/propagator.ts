import { sizeOf } from '../arrays/boxes.js';
import type { FloatArray } from '../arrays/quantity.js';
import { phasePerTec, SPEED_OF_LIGHT } from '../base/constants.js';
import type { Medium } from '../medium/medium.js';
import type { ComputeOptions } from '../parallel/pool.js';
import { allocateShared } from '../parallel/shared-memory.js';
import { layerSampler } from './guarded-layers.js';
import { addLines, MAX_LINES, steepestStep } from './probe-lines.js';
import type { Path, PropagationGrid } from './propagation-grid.js';
import { joinRows, read, type Reading, sharedFloats, step } from './split-step.js';

export interface Arrival extends Reading {
  /** The largest change of the whole path's TEC from one sample to the next, on any axis. */
  readonly steepestTec: number;
}

/** Sends waves of these frequencies through one realization. `time` is an index of the screen's times. */
export type Propagator = (
  frequencies: readonly number[],
  at: { readonly seed: number; readonly time: number },
  options: ComputeOptions,
) => Promise<Arrival>;

export function propagator(medium: Medium, propagation: PropagationGrid, path: Path): Propagator {
  const { grid, window, distances, screen } = propagation;
  const [size, kept] = [sizeOf(grid.shape), sizeOf(window.shape)];
  const allocateLayer = (): FloatArray => allocateShared(screen.precision, size);
  const sampleLayer = layerSampler(medium, propagation, path, allocateLayer);
  // `joinRows` levels the phase on a line's one row, or on a plane's middle column.
  const levelAxis = window.shape[0] > 1 ? 0 : 1;
  // Fresh memory costs a page fault for every 4 kB, so times and seeds hand theirs on.
  const spare: { tec: FloatArray; waves: Float32Array[] }[] = [];

  return async (frequencies, at, options) => {
    const memory = spare.pop() ?? { tec: allocateLayer(), waves: [] };
    const { tec } = memory;
    const waves = frequencies.map((frequency, k) => ({
      wavenumber: (2 * Math.PI * frequency) / SPEED_OF_LIGHT,
      phasePerValue: phasePerTec(frequency),
      values: (memory.waves[k] ??= sharedFloats(2 * size)),
    }));
    const probes: Float64Array[] = [];
    let level: Float64Array | undefined;
    for (const [layer, distance] of distances.entries()) {
      const onProgress = (fraction: number): void => options.onProgress?.((layer + 0.7 * fraction) / distances.length);
      await sampleLayer({ ...at, layer }, tec, { ...options, onProgress });
      for (const axis of screen.shape.length === 1 ? [1] : [0, 1]) {
        probes[axis] = addLines(tec, grid.shape[1], window, axis, MAX_LINES, probes[axis]);
      }
      level = addLines(tec, grid.shape[1], window, levelAxis, 1, level);
      await step(grid, waves, { screen: tec, distance, isFirst: layer === 0 }, options);
    }
    const reading = await read(grid, waves, window, options);
    spare.push(memory);
    const meanTec = level!.reduce((sum, value) => sum + value, 0) / level!.length;
    waves.forEach(({ phasePerValue }, k) =>
      joinRows(reading.phase.subarray(k * kept, (k + 1) * kept), window.shape, phasePerValue * meanTec),
    );
    const steps = probes.flatMap((lines, axis) => steepestStep(lines, window.shape[axis]));
    return { ...reading, steepestTec: Math.max(...steps) };
  };
}
