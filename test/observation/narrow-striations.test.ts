import { expect, it } from 'vitest';
import { productOf } from '../../src/model/resolve-product.js';
import { openLink } from '../../src/observation/link-job.js';
import { sampleScreens } from '../../src/observation/sample-screens.js';
import { linkJob, observedLinks } from '../../src/observation/sky-links.js';
import { designSnapshots } from '../../src/observation/snapshot-design.js';
import { CHAPMAN, rms, skyModel, structureWith } from './support.js';

const BUBBLES = { kind: 'bubbles', bubbles: [{ east: '120 km', width: '200 km', apexHeight: '1500 km', depth: 0.6 }] };
const CURVED = { field: { kind: 'dipole', referencePlane: 'equator' }, background: CHAPMAN };

it.each([
  ['straight lines, and striations of one sign in a periodic cell', {}, { sign: 'positive', tiling: 'periodic' }, 1],
  ['curved lines and a scaling background, in two layers', CURVED, {}, 2],
  ['sheets of a finite length', {}, { sheets: { ratio: 3, angle: 30 }, length: '400 km' }, 1],
  ['a bubble', { ...CURVED, envelope: BUBBLES }, {}, 1],
])('adds narrow striations as the full kernel does, for %s', (_, medium, structure, layers) => {
  const model = skyModel({ ...medium, structure: structureWith(0.3, structure) });
  const product = productOf(model, { kind: 'observation', duration: 1, layers });
  const observed = observedLinks(model.sky, product);
  const link = openLink(linkJob(model, product, observed, observed.links[0]));
  const { axis, levels, axes } = designSnapshots(link, 7, 16);
  expect(levels.split.wide).toBeLessThan(levels.needed - 1);
  const grid = [
    { direction: axis, length: 500, origin: 200, spacing: axes[0].spacing },
    { direction: axis, length: 1, origin: 0, spacing: 1 },
  ];
  const tecWith = (choice) => {
    const tec = new Float64Array(layers * 500);
    sampleScreens(link, { ray: link.rayAt(7), time: 7, seed: 3, levels: choice }, grid, tec);
    return tec;
  };
  const [quick, full, wide] = [levels, { needed: levels.needed }, { needed: levels.split.wide }].map(tecWith);
  const [error, narrow] = [quick, wide].map((tec) => rms(tec.map((value, k) => value - full[k])));
  expect(error / narrow).toBeGreaterThan(0);
  expect(error / narrow).toBeLessThan(0.005);
});
