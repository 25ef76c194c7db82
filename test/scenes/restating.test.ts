import { expect, it } from 'vitest';
import { open } from '../../scenes/viewer/live/opening.js';
import { restate, theoryOf } from '../../scenes/viewer/live/restating.js';
import { createModel } from '../../src/index.js';

const spectrum = { kind: 'density', Cs: 1e21, eta1: 1.5, eta2: 2.5, breakScale: 600 };

async function subjectFor(given) {
  const { config, probes } = await open({
    fileName: '',
    config: { structure: { spectrum: given, largestScale: 10e3, levels: 9 } },
  });
  return { config, probes: { ...probes, zenith: 30, azimuth: 250, frequency: 1227.6e6 } };
}

const modelWith = ({ config }, changed) =>
  createModel({ ...config, structure: { ...config.structure, spectrum: changed } });
const s4With = (subject, changed) => theoryOf(modelWith(subject, changed), subject.probes).s4(1);

it.each(['phase', 'scintillation', 'ckl'])(
  'keeps the variance and the S4 when the spectrum is stated as %s',
  async (kind) => {
    const subject = await subjectFor(spectrum);
    const restated = await restate(subject, { kind });
    const variances = [restated, spectrum].map((each) => modelWith(subject, each).structure.variance);
    expect(restated.kind).toBe(kind);
    expect(variances[0] / variances[1]).toBeCloseTo(1, 1);
    expect(s4With(subject, restated) / s4With(subject, spectrum)).toBeCloseTo(1, 1);
  },
);

it.each([
  spectrum,
  { kind: 'diffractive', scale: 3000, slope: 1.7, frequency: 150e6, pathLength: 100e3, range: [100, 1000] },
])('scales a $kind spectrum to the S4 that is asked for', async (given) => {
  const subject = await subjectFor(given);
  expect(s4With(subject, await restate(subject, { s4: 0.6 }))).toBeCloseTo(0.6, 2);
  await expect(restate(subject, { s4: -1 })).rejects.toThrow(/above 0/);
});
