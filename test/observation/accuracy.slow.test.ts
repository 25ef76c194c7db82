// Observations against their definition: the snapshot, the integral of the density, and the theory of S4.
import { describe, expect, it } from 'vitest';
import { peakOf } from '../support/brute-force.js';
import {
  bruteForceTec,
  CHAPMAN,
  LAYER,
  LOW_ORBIT,
  observe,
  pathOf,
  rms,
  seriesOf,
  SJC,
  skyModel,
  snapshotErrors,
  START,
  structureWith,
  TROMSO,
} from './support.js';

const gps = (...select) => ({ sources: { gps: { constellation: 'gps', ...(select.length > 0 && { select }) } } });
const EQUATORIAL = { field: { kind: 'geomagnetic', referencePlane: 'equator' }, drift: { zonal: 100, vertical: 0 } };
const AURORAL = {
  site: { ...TROMSO, height: LAYER.height, date: START },
  receivers: { tromso: TROMSO },
  field: { kind: 'geomagnetic' },
  drift: [0, -500, 100],
};
const OVERHEAD = { sources: { overhead: { ...SJC, latitude: SJC.latitude + 0.3, height: 2e7 } } };
const BUBBLE = { kind: 'bubbles', bubbles: [{ east: '160 km', width: '80 km', apexHeight: '1500 km', depth: 0.8 }] };
const ROCKET = {
  start: START,
  track: [
    [0, -23.2, -45.9, 330e3],
    [30, -23.2, -45.8, 360e3],
  ],
};
const TURNING = {
  start: START,
  track: [0, 1, 2, 3, 4, 5].map((k) => [4 * k, -23.2 + 0.004 * (k % 2), -45.9 + 0.005 * k, 9000]),
};
const smooth = (S4, more) => ({ structure: structureWith(S4, { largestScale: 6400, levels: 6, ...more }) });
const COARSE = { spacing: [12, 30] };

/** Each case is a sky, a product, and the spacing of the reference's screen. */
const CASES = {
  'GPS low over the equatorial anomaly': [
    { ...EQUATORIAL, ...gps('G08'), background: CHAPMAN },
    { frequencies: ['L1', 'L5'] },
  ],
  'GPS under the aurora': [{ ...AURORAL, ...gps('G15') }, { duration: 10 }],
  'a 600 km orbit': [
    { ...EQUATORIAL, sources: { leo: LOW_ORBIT } },
    { start: '2025-03-20T23:30:50Z', duration: 4 },
  ],
  'a geostationary source, through four layers': [
    { ...EQUATORIAL, ...smooth(0.5) },
    { layers: 4, duration: 100 },
    COARSE,
  ],
  // The satellite's own motion is about 47 m/s to the east.
  'a pass whose effective velocity changes sign': [
    { ...gps('G18'), drift: [0, 'still', 0] },
    { duration: 120, rate: 5 },
  ],
  'a ray along B': [
    { ...OVERHEAD, field: { kind: 'parallel', theta: 0.5, phi: 30 }, ...smooth(0.4) },
    {},
    { spacing: [12, 12] },
  ],
  'the horizon': [
    { sources: { star: { rightAscension: 215, declination: -20 } }, ...smooth(0.2) },
    { elevationMask: 0 },
    COARSE,
  ],
  VHF: [{ ...gps('G21'), ...smooth(0.015) }, { frequencies: [150e6], duration: 10 }, COARSE],
  'a receiver inside the layer': [{ receivers: { rocket: ROCKET }, ...smooth(0.6) }, { duration: 10 }, COARSE],
  'a source inside the layer': [
    { sources: { beacon: { ...SJC, longitude: -45, height: 380e3 } }, ...smooth(0.8) },
    { layers: 3 },
    { spacing: [6, 15] },
  ],
  'an aircraft that weaves': [{ receivers: { aircraft: TURNING }, ...smooth(0.5) }, {}, COARSE],
  'the wall of a bubble, in sheets': [
    { ...EQUATORIAL, background: CHAPMAN, envelope: BUBBLE, ...smooth(0.5, { sheets: { ratio: 2, angle: 60 } }) },
    { duration: 400, rate: 5 },
    COARSE,
  ],
};

/** The same sky, with the eastward drift at which veff passes through zero in the middle of the product. */
async function withStillPoint(sky, product) {
  const veffWith = async (speed) => {
    const { veff } = await observe(skyModel({ ...sky, drift: [0, speed, 0] }), { ...product, diffraction: false });
    return seriesOf(veff, 0, 0);
  };
  const [slow, fast] = [(await veffWith(-1000))[60], (await veffWith(1000))[60]];
  const speed = (1000 * (slow - fast)) / (slow + fast);
  const veff = await veffWith(speed);
  expect(veff[60]).toBeLessThan(Math.min(veff[0], veff[119]) / 20);
  return { ...sky, drift: [0, speed, 0] };
}

describe.each(Object.entries(CASES))('%s', (name, [given, more, reference]) => {
  it('is within 3% RMS of the snapshot, and within 1e-3 of the peak of a brute-force TEC', async () => {
    const product = { duration: 20, rate: 50, ...more };
    const model = skyModel(given.drift?.[1] === 'still' ? await withStillPoint(given, product) : given);
    const result = await observe(model, product);
    const errors = (await snapshotErrors(model, result, [0, 0], 8, reference)).map(rms);
    const tec = seriesOf(result.tec, 0, 0);
    const misses = [3, tec.length - 10].map(
      (k) => tec[k] - bruteForceTec(model, pathOf(model, result, 0, 0, k / product.rate), 25)[0],
    );
    const fluctuation = rms(seriesOf(result.intensity, 0, 0, 0).map((value) => value - 1));
    if (process.env.SHOW_ACCURACY) console.log(name, { errors, tec: peakOf(misses) / peakOf(tec), fluctuation });
    expect(result.warnings).toEqual([]);
    expect(fluctuation).toBeGreaterThan(0.1);
    expect(Math.max(...errors)).toBeLessThan(0.03);
    expect(peakOf(misses)).toBeLessThan(1e-3 * peakOf(tec));
  });
});

it('has the S4 that theory expects over an hour, in each band of elevation', async () => {
  const structure = structureWith(0.3, { largestScale: 6400, levels: 7 });
  const model = skyModel({
    ...EQUATORIAL,
    ...gps(),
    background: CHAPMAN,
    structure,
    drift: { zonal: 150, vertical: 0 },
  });
  const { s4, expectedS4, elevation } = await observe(
    model,
    { start: '2025-03-20T23:00:00Z', duration: 3600, rate: 5 },
    {},
  );
  const minutes = s4.axes[1].labels.flatMap((_, source) =>
    seriesOf(s4, 0, source, 0).map((measured, k) => ({
      measured,
      expected: expectedS4.values.get(0, source, 0, k),
      elevation: elevation.values.get(0, source, 60 * k + 30),
    })),
  );
  const ratios = [
    [15, 30],
    [30, 45],
    [45, 60],
    [60, 90],
  ].map(([low, high]) => {
    const band = minutes.filter((each) => each.measured > 0 && each.elevation >= low && each.elevation < high);
    expect(band.length).toBeGreaterThan(40);
    return rms(band.map((each) => each.measured)) / rms(band.map((each) => each.expected));
  });
  if (process.env.SHOW_ACCURACY) console.log(ratios);
  for (const ratio of ratios) expect(Math.abs(ratio - 1)).toBeLessThan(0.05);
}, 600_000);
