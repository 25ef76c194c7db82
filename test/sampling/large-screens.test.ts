import fc from 'fast-check';
import { expect, it } from 'vitest';
import { curvedBundles, curvedError, parallelError, parallelScreens } from '../support/ray-cases.js';

// large-screens.slow.test.ts has ten times as many cases.
const isQuick = ({ structure, widths }) => structure.count * structure.levels * widths < 400;

it('a large screen in parallel lines is within 1e-5 of its peak on every ray', async () => {
  const errors = [];
  for (const screen of fc.sample(parallelScreens.filter(isQuick), { seed: 11, numRuns: 25 })) {
    errors.push(await parallelError(screen));
  }
  expect(Math.max(...errors)).toBeLessThan(1e-5);
  // Rounding alone is smaller than this, so the interpolation was reached.
  expect(Math.max(...errors)).toBeGreaterThan(1e-6);
});

it('a large bundle in bent and twisted lines is within 1e-3 of its peak', () => {
  const errors = fc
    .sample(curvedBundles.filter(isQuick), { seed: 11, numRuns: 15 })
    .map((bundle) => curvedError(bundle, 3, 3));
  expect(Math.max(...errors)).toBeLessThan(1e-3);
  expect(Math.max(...errors)).toBeGreaterThan(1e-5);
});
