import fc from 'fast-check';
import { expect, it } from 'vitest';
import { curvedBundles, curvedError, parallelError, parallelScreens } from '../support/ray-cases.js';

const options = { seed: 12, numRuns: Number(process.env.PROPERTY_RUNS ?? 200), endOnFailure: true };

it('any large screen in parallel lines is within 1e-5 of its peak on every ray', async () => {
  const holds = async (screen) => void expect(await parallelError(screen)).toBeLessThan(1e-5);
  await fc.assert(fc.asyncProperty(parallelScreens, holds), options);
});

it('any large bundle in bent and twisted lines is within 1e-3 of its peak', () => {
  const holds = (bundle) => void expect(curvedError(bundle, 5, 4)).toBeLessThan(1e-3);
  fc.assert(fc.property(curvedBundles, holds), options);
});
