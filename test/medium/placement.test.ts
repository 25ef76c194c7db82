import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compute, createModel } from '../../src/index.js';
import { PAPER_STRUCTURE, SMALL_STRUCTURE } from '../support/configs.js';

async function catalog(config, u, v) {
  const result = await compute(createModel(config), { kind: 'catalog', u, v });
  return Array.from(result.u.values.data, (_, k) =>
    [result.u, result.v, result.scale, result.amplitude].map(({ values }) => values.get(k)),
  );
}

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const sorted = (rows) => rows.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);

describe('periodic tiling', () => {
  it('puts exactly Nj centres in the cell, and repeats them', async () => {
    const home = sorted(await catalog({ structure: PAPER_STRUCTURE }, [0, 50e3], [0, 200e3]));
    for (let j = 0; j < 9; j++) expect(home.filter((row) => row[2] === 50e3 / 2 ** j)).toHaveLength(16 * 2 ** j);
    const image = sorted(await catalog({ structure: PAPER_STRUCTURE }, [-150e3, -100e3], [400e3, 600e3]));
    expect(image).toHaveLength(8176);
    const shifts = image.map(([u, v], k) => Math.hypot(u + 150e3 - home[k][0], v - 400e3 - home[k][1]));
    expect(Math.max(...shifts)).toBeLessThan(1e-9);
  });
});

describe('unbounded tiling', () => {
  it('is a homogeneous Poisson process with fair, independent signs', async () => {
    const structure = { ...SMALL_STRUCTURE, levels: 1, largestScale: 1000 };
    const rows = await catalog({ structure }, [-100e3, 100e3], [-100e3, 100e3]);
    expect(Math.abs(rows.length - 160_000)).toBeLessThan(4 * 400);
    // The squares are not the generator's bins. Their counts must have a variance equal to their mean.
    const counts = new Array(125 * 125).fill(0);
    for (const [u, v] of rows) counts[Math.floor((u + 100e3) / 1600) * 125 + Math.floor((v + 100e3) / 1600)]++;
    const centred = counts.map((count) => count - mean([rows.length / counts.length]));
    expect(mean(centred.map((x) => x * x)) / mean(counts)).toBeCloseTo(1, 1);
    for (const lag of [1, 125])
      expect(Math.abs(mean(centred.slice(lag).map((x, k) => x * centred[k])) / mean(counts))).toBeLessThan(0.03);
    const signs = rows.map((row) => Math.sign(row[3]));
    expect(Math.abs(mean(signs))).toBeLessThan(0.01);
    expect(Math.abs(mean(signs.slice(1).map((sign, k) => sign * signs[k])))).toBeLessThan(0.01);
  });

  it('gives unrelated striations for seeds that differ in any bit', async () => {
    const seeds = [0, 1, 2, 2 ** 31, 2 ** 32, 2 ** 32 + 1, 2 ** 52, 2 ** 53 - 1];
    const all = await Promise.all(
      seeds.map((seed) => catalog({ seed, structure: SMALL_STRUCTURE }, [0, 8e3], [0, 8e3])),
    );
    expect(new Set(all.flat().map(([u]) => u)).size).toBe(all.flat().length);
  });
});

describe.each(['periodic', 'unbounded'])('with %s tiling', (tiling) => {
  const structure = { ...SMALL_STRUCTURE, tiling };

  it('two halves of a window hold what the whole does', async () => {
    const corner = fc.integer({ min: -3e6, max: 3e6 });
    const property = fc.asyncProperty(corner, corner, fc.integer({ min: 1, max: 19_999 }), async (u, v, cut) => {
      const part = (from, to) => catalog({ structure }, [u + from, u + to], [v, v + 9000]);
      const whole = await part(0, 20_000);
      expect(whole.length).toBeGreaterThan(400);
      expect(sorted([...(await part(0, cut)), ...(await part(cut, 20_000))])).toEqual(sorted(whole));
    });
    await fc.assert(property, { seed: 7, numRuns: 20 });
  });

  it('the sign and further levels leave positions alone', async () => {
    const of = (changes) => catalog({ structure: { ...structure, ...changes } }, [0, 2e4], [0, 2e4]);
    const [voids, enhancements] = [await of({ sign: 'negative' }), await of({ sign: 'positive' })];
    expect(voids.every((row) => row[3] < 0)).toBe(true);
    expect(voids.map(([u, v, scale, amplitude]) => [u, v, scale, -amplitude])).toEqual(enhancements);
    expect((await of({ levels: 7 })).slice(0, voids.length).map((row) => row.slice(0, 3))).toEqual(
      voids.map((row) => row.slice(0, 3)),
    );
  });

  // A promise to users: if this fails, the change that broke it must go, and the snapshot must stay.
  it('a seed gives the striations that it always has', async () => {
    const rows = await catalog({ seed: 2 ** 40 + 7, structure }, [-1500, 500], [2e6, 2e6 + 1500]);
    expect(rows.map((row) => row.join(' '))).toMatchSnapshot();
  });
});
