// What the commands say before, during and after a run.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, it, vi } from 'vitest';
import { writeOutput } from '../../formats/index.js';
import { withOutput } from '../../formats/runs/open-output.js';
import { writePlannedOutput } from '../../formats/runs/write-output.js';
import { describeEstimate, isLongRun, memoryWarnings } from '../../src/cli/describe-estimate.js';
import { describeResults } from '../../src/cli/describe-results.js';
import { progressLines } from '../../src/cli/progress.js';
import { compute, createModel } from '../../src/index.js';
import { diskBytesOf, estimateRun } from '../../src/run/estimate.js';
import { planRun } from '../../src/run/run-plan.js';
import { dealParts } from '../../src/run/shards.js';
import { scratchFolder } from '../support/command.js';
import { SMALL_STRUCTURE } from '../support/configs.js';
import { sparseRun } from '../support/sparse-run.js';

const folder = scratchFolder();
afterEach(() => vi.useRealTimers());

/** The run of `sparseRun`, with changes to its plan. */
function runWith(changes, extra = {}) {
  const { model, products } = sparseRun(extra);
  return planRun(model, () => ({ ...products[0].plan, ...changes }));
}

it("the summary's phase RMS and S4 are those of the values, at each frequency", async () => {
  const screen = { kind: 'screen', shape: [128], spacing: 40, length: '40 km', frequencies: ['L1', 'L5'] };
  const products = { screen, ground: { kind: 'propagation', screen: 'screen', distance: '350 km' } };
  const model = createModel({
    structure: SMALL_STRUCTURE,
    field: { kind: 'parallel', theta: 80, phi: 90 },
    products,
  } as any);
  await writeOutput(model, join(folder, 'summary.h5'), { threads: 1 });
  const lines = await withOutput(join(folder, 'summary.h5'), (output) =>
    Object.values(output.products).flatMap(describeResults),
  );
  const [{ phase }, ground]: any = await Promise.all(
    ['screen', 'ground'].map((name) => compute(model, name, { threads: 1 })),
  );
  const moments = ({ values: { data } }, k) => {
    const row = Array.from<number>(data.subarray(128 * k, 128 * (k + 1)));
    const mean = row.reduce((sum, value) => sum + value) / 128;
    return [mean, Math.sqrt(row.reduce((sum, value) => sum + (value - mean) ** 2, 0) / 128)];
  };
  const show = (value) => Number(value.toPrecision(3));
  const frequencies = ['1575.42 MHz', '1176.45 MHz'];
  expect(lines).toEqual([
    ...frequencies.map((text, k) => `screen at ${text}: phase RMS ${show(moments(phase, k)[1])} rad`),
    ...frequencies.map((text, k) => {
      const [mean, deviation] = moments(ground.intensity, k);
      return `ground at ${text}: S4 ${show(deviation / mean)}; phase RMS ${show(moments(ground.phase, k)[1])} rad`;
    }),
  ]);
});

it('the estimate of disk counts axes, and leaves out what a sparse variable does', async () => {
  const run = sparseRun({ ensemble: 20 });
  await writePlannedOutput(run, join(folder, 'sparse.h5'), {});
  const ratio = diskBytesOf(run) / statSync(join(folder, 'sparse.h5')).size;
  // Chunks at an edge are stored whole.
  expect(ratio).toBeGreaterThan(0.6);
  expect(ratio).toBeLessThan(1);
});

it('the estimate of time grows with seeds, and shrinks with cores and shards', () => {
  const run = runWith({ cost: () => ({ seconds: 3600, bytes: 1e15 }) }, { ensemble: 12 });
  const estimate = estimateRun(run, { cores: 2, shardCount: 3 });
  expect(describeEstimate({ ...estimate, cores: 2 })).toMatch(
    /^about 2 h on 2 cores, 1000 TB of memory and 4\d\d kB of disk$/,
  );
  expect([isLongRun(estimate), memoryWarnings(estimate)]).toEqual([
    true,
    [expect.stringContaining('1000 TB of memory')],
  ]);
  const unknown = estimateRun(sparseRun(), { cores: 1 });
  expect([unknown.seconds, isLongRun(unknown), memoryWarnings(unknown)]).toEqual([undefined, false, []]);
});

it('parts that build on one another go to one shard', () => {
  const run = runWith({ continuesPrevious: (part) => part !== 3 }, { ensemble: 2 });
  expect([...dealParts(run, 3)]).toEqual([0, 0, 0, 1, 1, 2, 2, 2, 0, 0]);
  expect([...dealParts(sparseRun(), 3)]).toEqual([0, 1, 2, 0, 1]);
});

it('a log gets no progress from a short task, and a few lines from a long one', () => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval', 'performance'] });
  const lines = [];
  const progress = progressLines((line) => lines.push(line));
  vi.advanceTimersByTime(9000);
  progress.update(0.02);
  expect(lines).toEqual([]);
  vi.advanceTimersByTime(1000);
  expect(lines).toEqual(['2% done after 10 s, about 8.2 min left']);
  vi.advanceTimersByTime(3_600_000);
  progress.stop();
  expect(lines.length).toBeGreaterThan(15);
  expect(lines.length).toBeLessThan(30);
});
