// Sends waves through a screen's layers, and on to the receiver's plane.
import { sizeOf } from '../arrays/boxes.js';
import type { FloatArray } from '../arrays/quantity.js';
import { phasePerTec, SPEED_OF_LIGHT } from '../base/constants.js';
import type { Medium } from '../medium/medium.js';
import type { ComputeOptions } from '../parallel/pool.js';
import { allocateShared } from '../parallel/shared-memory.js';
import { layerSampler } from './guarded-layers.js';
import { inPieces } from './in-pieces.js';
import { addLines, MAX_LINES, steepestStep } from './probe-lines.js';
import type { Path, PropagationGrid } from './propagation-grid.js';
import { RESAMPLE_WAVE, type ResamplingTask } from './resampling.js';
import {
  allocateReading,
  read,
  readFields,
  type Reading,
  readingOf,
  runWaveTasks,
  sharedFloats,
  step,
  type Wave,
} from './split-step.js';
import { joinRows } from './unwrapping.js';
import { waveCode } from './wave-code.js';

export interface Arrival extends Reading {
  /** The largest change of the whole path's TEC from one sample of the wave's grid to the next, on any axis. */
  readonly steepestTec: number;
}

/** Sends waves of these frequencies through one realization. `time` is an index of the screen's times. */
export type Propagator = (
  frequencies: readonly number[],
  at: { readonly seed: number; readonly time: number },
  options: ComputeOptions,
) => Promise<Arrival>;

const RESAMPLING_TASK_SAMPLES = 2 ** 18;

const outputShape = ({ screen }: PropagationGrid): number[] => [1, ...screen.shape].slice(-2);

/** The waves at the screen's own samples. */
async function readOutput(
  propagation: PropagationGrid,
  waves: readonly Wave[],
  options: ComputeOptions,
): Promise<Reading> {
  const { grid, window, map } = propagation;
  if (!map) return read(grid, waves, window, options);
  const shape = outputShape(propagation);
  const [code, fields] = [await waveCode(), await readFields(grid, waves, window, options)];
  const reading = allocateReading(waves.length, sizeOf(shape));
  const rows = Math.ceil(RESAMPLING_TASK_SAMPLES / shape[1]);
  const tasks = Math.ceil(shape[0] / rows);
  const inputFor = (index: number): ResamplingTask => {
    const [k, top] = [Math.floor(index / tasks), rows * (index % tasks)];
    const range = [top, Math.min(shape[0], top + rows)] as const;
    return {
      code,
      map,
      field: fields[k],
      fieldShape: window.shape,
      shape,
      range,
      output: readingOf(reading, k, sizeOf(shape)),
    };
  };
  await runWaveTasks(RESAMPLE_WAVE, { count: waves.length * tasks, lineLength: shape[1] }, inputFor, options);
  return reading;
}

/** The mean TEC on the line whose phase `joinRows` matches to the screen's: the middle column, or a single row. */
async function meanOnMiddleLine(
  propagation: PropagationGrid,
  tec: FloatArray,
  options: ComputeOptions,
): Promise<number> {
  const { grid, map } = propagation;
  const shape = outputShape(propagation);
  const axis = shape[0] > 1 ? 0 : 1;
  const { isTransposed = false, rowStep = 1, columnStep = 1, shear = 0 } = map ?? {};
  const [rowRate, columnRate] =
    axis === (isTransposed ? 0 : 1) ? [0, 1 / columnStep] : [1 / rowStep, shear / columnStep];
  const center = (grid.shape[0] >> 1) * grid.shape[1] + (grid.shape[1] >> 1);
  let sum = 0;
  const add = (from: number, to: number): void => {
    for (let index = from; index < to; index++) {
      const offset = index - (shape[axis] >> 1);
      sum += tec[center + Math.round(offset * rowRate) * grid.shape[1] + Math.round(offset * columnRate)];
    }
  };
  await inPieces(shape[axis], add, options);
  return sum / shape[axis];
}

export function propagator(medium: Medium, propagation: PropagationGrid, path: Path): Propagator {
  const { grid, window, distances, screen } = propagation;
  const [size, shape] = [sizeOf(grid.shape), outputShape(propagation)];
  const allocateLayer = (): FloatArray => allocateShared(screen.precision, size);
  const sampleLayer = layerSampler(medium, propagation, path, allocateLayer);
  // New memory costs a page fault for every 4 kB, so each time and seed passes its arrays on to the next.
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
    let meanTec = 0;
    for (const [layer, distance] of distances.entries()) {
      const onProgress = (fraction: number): void => options.onProgress?.((layer + 0.7 * fraction) / distances.length);
      await sampleLayer({ ...at, layer }, tec, { ...options, onProgress });
      for (const axis of screen.shape.length === 1 ? [1] : [0, 1]) {
        probes[axis] = addLines(tec, grid.shape[1], window, axis, MAX_LINES, probes[axis]);
      }
      meanTec += await meanOnMiddleLine(propagation, tec, options);
      await step(grid, waves, { screen: tec, distance, isFirst: layer === 0 }, options);
    }
    const reading = await readOutput(propagation, waves, options);
    spare.push(memory);
    for (const [k, { phasePerValue }] of waves.entries()) {
      await joinRows(readingOf(reading, k, sizeOf(shape)).phase, shape, phasePerValue * meanTec, options);
    }
    const steps = probes.flatMap((lines, axis) => steepestStep(lines, window.shape[axis]));
    return { ...reading, steepestTec: Math.max(...steps) };
  };
}
