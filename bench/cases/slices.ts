import { compute } from 'striations';
import { pythonWithScipy, ratioOf, type Row, runOrThrow, timeInTurns } from '../measure.js';
import { FOURIER, PAPER_SLICE, paperModel } from '../workloads.js';

export default async function measure(): Promise<Row[]> {
  const [paper, crowded] = [paperModel(), paperModel({ count: 256 })];
  const unbounded = paperModel({ tiling: 'unbounded' });
  const fourier = Number(runOrThrow(pythonWithScipy(), [FOURIER, 'memory', '2048', '4096']));
  const [slice, one, two, sixteenfold, fill, float64] = await timeInTurns(
    [
      () => compute(paper, PAPER_SLICE),
      () => compute(paper, PAPER_SLICE, { threads: 1 }),
      () => compute(paper, PAPER_SLICE, { threads: 2 }),
      () => compute(crowded, PAPER_SLICE),
      () => new Float32Array(2048 * 4096).fill(1),
      () => compute(paper, { ...PAPER_SLICE, precision: 'float64' }),
    ],
    21,
  );
  const [base, tenfold] = await timeInTurns([
    () => compute(unbounded, PAPER_SLICE),
    () => compute(unbounded, { ...PAPER_SLICE, shape: [20_480, 4096] }),
  ]);
  const deep = paperModel({ tiling: 'unbounded', levels: 14 });
  const [coarse] = await timeInTurns(
    [() => compute(deep, { ...PAPER_SLICE, shape: [256, 256], spacing: 1e6 / 256 })],
    3,
  );
  return [
    { label: "SciPy's Fourier synthesis to the paper's slice, in memory", ...ratioOf(fourier, slice), atLeast: 4 },
    { label: "the paper's slice to filling its array on one thread", ...ratioOf(slice, fill) },
    { label: "one thread to two, for the paper's slice", ...ratioOf(one, two), atLeast: 1.7 },
    { label: '`count` 256 to 16', ...ratioOf(sixteenfold, slice), atMost: 6 },
    { label: 'float64 to float32', ...ratioOf(float64, slice) },
    { label: 'ten times the samples, in memory', ...ratioOf(tenfold, base), atMost: 11 },
    { label: "a 256² view of 1,000 km with 14 levels to the paper's slice", ...ratioOf(coarse, slice) },
  ];
}
