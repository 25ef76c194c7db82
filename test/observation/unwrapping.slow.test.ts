import { describe, expect, it } from 'vitest';
import { phasePerTec } from '../../src/base/constants.js';
import { compute, createModel } from '../../src/index.js';
import { productOf } from '../../src/model/resolve-product.js';
import { planProduct } from '../../src/run/plan-product.js';
import { largestDifference, peakOf } from '../support/brute-force.js';
import { observe, seriesOf, skyModel, START, structureWith } from './support.js';

const propagate = (model, screen, more) =>
  compute(model, { kind: 'propagation', screen: { kind: 'screen', ...screen }, ...more });

describe('strong scatter over several parts', () => {
  const strong = skyModel({ structure: structureWith(0.9, { largestScale: 6400, levels: 6 }), drift: [0, 40, 0] });
  const product = { kind: 'observation', start: START, duration: 185, rate: 1250, frequencies: ['L5'] };
  const plan = () => planProduct(strong, productOf(strong, product), []);

  it('has a phase that is continuous, slips real cycles, and is the same at a low rate', async () => {
    const [fine, coarse] = [await observe(strong, product), await observe(strong, { ...product, rate: 0.5 })];
    const phase = seriesOf(fine.phase, 0, 0, 0);
    expect(plan().partCount).toBeGreaterThan(4);
    expect(largestDifference(phase.slice(1), phase)).toBeLessThan(Math.PI);
    const residual = seriesOf(fine.tec, 0, 0).map((tec, k) => phase[k] - phasePerTec(1176.45e6) * tec);
    expect(peakOf(residual)).toBeGreaterThan(2 * Math.PI);
    expect(
      largestDifference(
        seriesOf(coarse.phase, 0, 0, 0),
        phase.filter((_, k) => k % 2500 === 0),
      ),
    ).toBeLessThan(1e-4);
  });

  it('gives a part the same bits alone, after the others, and on several threads', async () => {
    const inOrder = plan();
    const parts = await Promise.all([0, 1, 2].map((part) => inOrder.computePart(part, 1, { threads: 2 })));
    expect([0, 1, 2].map(inOrder.continuesPrevious)).toEqual([false, true, true]);
    const alone = await plan().computePart(2, 1, { threads: 1 });
    const bytesOf = ({ data }) => Buffer.concat(data.map((values) => new Uint8Array(values.buffer)));
    expect(bytesOf(alone).equals(bytesOf(parts[2]))).toBe(true);
  });
});

it("gives a propagation's series the slipped cycles of a finely sampled field and no others, however coarse the grid and the times", async () => {
  const structure = {
    spectrum: { kind: 'scintillation', preset: 'strong', frequency: 'L1', distance: '350 km', pathLength: '100 km' },
    largestScale: '6.4 km',
    levels: 8,
  };
  const model = createModel({ drift: [0, -100, 0], structure });
  const frequencies = ['L5'];
  const coarse = await propagate(
    model,
    { shape: [64], spacing: 10 },
    { frequencies, receiverTimes: { step: 0.5, count: 240 } },
  );
  // The grid holds the same 12 km, with 5,000 samples between two of the series.
  const fine = await propagate(
    model,
    { shape: [1_200_000], spacing: 0.01, center: [0, 6000, 0] },
    { frequencies, receiverTimes: { step: 1, count: 1 } },
  );
  const gaps = seriesOf(coarse.receiverPhase, 0).map((phase, k) => phase - fine.phase.values.get(0, 5000 * k));
  expect(
    largestDifference(
      gaps,
      gaps.map(() => gaps[0]),
    ),
  ).toBeLessThan(0.5);
  expect(Math.abs(Math.sin(gaps[0] / 2))).toBeLessThan(0.01);
  expect(coarse.receiverIntensity.values.data.some((value) => value < 0.01)).toBe(true);
});
