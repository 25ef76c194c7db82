import { compute } from 'striations';
import { fourierMilliseconds, ratioOf, type Row, timeInRuns } from '../measure.js';
import { PAPER_SLICE, paperModel } from '../workloads.js';

export default async function measure(): Promise<Row[]> {
  const [paper, crowded] = [paperModel(), paperModel({ count: 256 })];
  const unbounded = paperModel({ tiling: 'unbounded' });
  const peakAfter = async (calls: number): Promise<number> => {
    for (let call = 0; call < calls; call++) await compute(paper, PAPER_SLICE);
    return (process.resourceUsage().maxRSS * 1024) / 1e6;
  };
  const [fewCalls, manyCalls] = [await peakAfter(20), await peakAfter(80)];
  const fourier = fourierMilliseconds(PAPER_SLICE.shape);
  const into = await compute(paper, PAPER_SLICE);
  const [slice, one, two, reused, reusedOne, reusedTwo, sixteenfold, sixteenfoldAlone, fill, float64] =
    await timeInRuns(
      [
        () => compute(paper, PAPER_SLICE),
        () => compute(paper, PAPER_SLICE, { threads: 1 }),
        () => compute(paper, PAPER_SLICE, { threads: 2 }),
        () => compute(paper, PAPER_SLICE, { into }),
        () => compute(paper, PAPER_SLICE, { into, threads: 1 }),
        () => compute(paper, PAPER_SLICE, { into, threads: 2 }),
        () => compute(crowded, PAPER_SLICE),
        () => compute(crowded, PAPER_SLICE, { threads: 1 }),
        () => new Float32Array(2048 * 4096).fill(1),
        () => compute(paper, { ...PAPER_SLICE, precision: 'float64' }),
      ],
      8,
    );
  const [base, tenfold] = await timeInRuns(
    [() => compute(unbounded, PAPER_SLICE), () => compute(unbounded, { ...PAPER_SLICE, shape: [20_480, 4096] })],
    8,
    3,
  );
  const deep = paperModel({ tiling: 'unbounded', levels: 14 });
  const [coarse] = await timeInRuns(
    [() => compute(deep, { ...PAPER_SLICE, shape: [256, 256], spacing: 1e6 / 256 })],
    3,
  );
  return [
    { label: "SciPy's Fourier synthesis to the paper's slice, in memory", ...ratioOf(fourier, slice), atLeast: 4 },
    { label: "the paper's slice to filling its array on one thread", ...ratioOf(slice, fill) },
    { label: "one thread to two, for the paper's slice in new arrays", ...ratioOf(one, two) },
    { label: "the paper's slice in new arrays to in arrays passed in", ...ratioOf(slice, reused), atLeast: 1.3 },
    { label: 'one thread to two, with its arrays passed in', ...ratioOf(reusedOne, reusedTwo), atLeast: 1.7 },
    { label: 'one thread to every core, with `count` 256', ...ratioOf(sixteenfoldAlone, sixteenfold), atLeast: 1.7 },
    { label: '`count` 256 to 16', ...ratioOf(sixteenfold, slice), atMost: 6 },
    { label: 'peak memory after 100 slices to after 20', ...ratioOf(manyCalls, fewCalls, 'MB'), atMost: 1.25 },
    { label: 'float64 to float32', ...ratioOf(float64, slice) },
    { label: 'ten times the samples, in memory', ...ratioOf(tenfold, base), atMost: 11 },
    { label: "a 256² view of 1,000 km with 14 levels to the paper's slice", ...ratioOf(coarse, slice) },
  ];
}
