import { fileURLToPath } from 'node:url';
import { compute, createModel } from 'striations';
import { sharedFloats, step, type WaveGrid } from '../../src/propagation/split-step.js';
import { pythonWithScipy, ratioOf, type Row, runOrThrow, timeInTurns } from '../measure.js';

const SIDE = 2048;
const STRUCTURE = {
  spectrum: { kind: 'scintillation', preset: 'moderate', frequency: 'L1', distance: '350 km', pathLength: '100 km' },
  largestScale: '25.6 km',
  levels: 10,
} as const;
const BASELINE = fileURLToPath(new URL('../propagation.py', import.meta.url));

/** A step as a middle layer takes it: the screen's exponential, both transforms, and free space for an oblique ray. */
async function timeSteps(): Promise<number[]> {
  const grid: WaveGrid = {
    shape: [SIDE, SIDE],
    duals: [
      [0, 0.1, 0.01],
      [0, 0.01, 0.1],
    ],
    taper: [0, 0],
  };
  const screen = sharedFloats(SIDE * SIDE);
  for (let k = 0; k < screen.length; k++) screen[k] = 3 * Math.sin(k * 0.37);
  const waves = [{ wavenumber: 33, phasePerValue: 1, values: sharedFloats(2 * SIDE * SIDE) }];
  await step(grid, waves, { screen, distance: 1e4, isFirst: true }, {});
  const onThreads = (threads?: number) => () =>
    step(grid, waves, { screen, distance: 1e4, isFirst: false }, { threads });
  return timeInTurns([onThreads(), onThreads(1)], 11);
}

export default async function measure(): Promise<Row[]> {
  const [whole, transforms] = runOrThrow(pythonWithScipy(), [BASELINE, String(SIDE)])
    .trim()
    .split('\n')
    .map(Number);
  const [ours, oneThread] = await timeSteps();
  const model = createModel({ structure: STRUCTURE });
  const screen = { kind: 'screen', shape: [SIDE, SIDE], spacing: 20, direction: [1, 0.3, 0.2] } as const;
  const [product, screenAlone] = await timeInTurns(
    [() => compute(model, { kind: 'propagation', screen }), () => compute(model, screen)],
    5,
  );
  const curved = createModel({
    site: { latitude: -17, longitude: -46, height: '350 km', date: '2025-03-20' },
    field: { kind: 'geomagnetic' },
    structure: STRUCTURE,
  });
  const window = (shape: number[], spacing: number) => () =>
    compute(curved, { kind: 'propagation', screen: { ...screen, shape, spacing } });
  const [few, fine, curvedProduct] = await timeInTurns(
    [window([9, 1], 10), window([64, 64], 1), window([1024, 1024], 10)],
    3,
  );
  return [
    { label: "a 2048² propagation step to SciPy's in complex64", ...ratioOf(ours, whole), atMost: 1 },
    { label: "that step to SciPy's with exp(i phase) made beforehand", ...ratioOf(ours, transforms) },
    { label: 'one thread to every core, for that step', ...ratioOf(oneThread, ours) },
    {
      label: 'a 2048² propagation, with its screen, guard band and statistics, to the screen',
      ...ratioOf(product, screenAlone),
    },
    { label: 'a 9 × 1 propagation in a geomagnetic field to a 1024² one', ...ratioOf(few, curvedProduct), atMost: 0.3 },
    { label: 'a 64² propagation 1 m apart to that 9 × 1, 10 m apart', ...ratioOf(fine, few), atMost: 2 },
  ];
}
