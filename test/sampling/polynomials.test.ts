import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { FITS, largestError, minimax } from '../../scripts/fit-polynomials.js';

function numbersIn(file, pattern) {
  const source = readFileSync(new URL(`../../src/${file}`, import.meta.url), 'utf8');
  return [...source.matchAll(pattern)].flatMap((match) => match[1].match(/-?[\d.]+(e-?\d+)?/g).map(Number));
}

const [b0, b1, b2] = numbersIn('sampling/kernels/subtile-sums.ts', /FACTORS: .*\(\[(.*)\]/g);
const [c3] = numbersIn('sampling/kernels/subtile-sums.ts', /const C3: f64 = (.*);/g);
const phasors = numbersIn('propagation/kernels/phasors.ts', /splat\((.*?)\)/g);

it.each([
  ['float32Profile', numbersIn('sampling/kernels/profile.ts', /FLOAT32_SERIES: .*\(\[([^\]]*)\]/g), 6e-8],
  ['float64Profile', numbersIn('sampling/kernels/profile.ts', /FLOAT64_SERIES: .*\(\[([^\]]*)\]/g), 5e-14],
  ['rootProfile', [b0, b1, b2, 1].map((value) => value * c3), 1.5e-7],
  ['halfSine', phasors.slice(0, 4), 1e-6],
  ['halfCosine', phasors.slice(4, 9), 1e-6],
])("the kernels' %s is as good as the script's, and as its comment says", (name, inKernel: any, stated) => {
  const fit = FITS[name];
  expect(inKernel.length).toBe(fit.powers.length);
  const [error, best] = [largestError(fit, inKernel), largestError(fit, minimax(fit))];
  expect(largestError({ ...fit, weight: undefined }, inKernel)).toBeLessThan(stated);
  expect(error / best).toBeGreaterThan(0.99);
  expect(error / best).toBeLessThan(1.1);
});
