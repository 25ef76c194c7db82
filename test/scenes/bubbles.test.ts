import { expect, it } from 'vitest';
import { fromScene } from '../../scenes/frame.js';
import { createBubbles } from '../../scenes/index.js';
import { ecefToPlace, topocentricFrame } from '../../src/geometry/earth.js';
import { driftInField } from '../../src/medium/drift.js';
import { envelopeOf } from '../../src/medium/envelope.js';
import { contract } from '../../src/medium/sheets.js';
import { addScaled } from '../../src/numerics/vector.js';
import { createModel, InputError } from '../../src/index.js';
import { SMALL_STRUCTURE, TROMSO } from '../support/configs.js';

const background = { kind: 'chapman', peakDensity: 1e12, peakHeight: '350 km', scaleHeight: '60 km' };
const BUBBLE = {
  site: { latitude: -20, longitude: -46, height: 350e3, date: '2025-03-20' },
  field: { kind: 'dipole', referencePlane: 'equator' },
  drift: { zonal: 120, vertical: 0 },
  background,
  structure: { ...SMALL_STRUCTURE, sheets: { ratio: 3, angle: 25 } },
  envelope: { kind: 'bubbles', bubbles: [{ east: -300e3, width: 240e3, apexHeight: 1100e3, depth: 0.6, tilt: 15 }] },
};
const PATCH = {
  site: TROMSO,
  field: { kind: 'dipole' },
  drift: [0, 300, -100],
  background,
  structure: SMALL_STRUCTURE,
  envelope: { kind: 'patches', patches: [{ east: -200e3, north: 100e3, width: 700e3, enhancement: 2 }] },
};

function wallPoints(model, time) {
  const { position } = createBubbles(model, { time }).getObjectByName('walls').geometry.attributes;
  return Array.from({ length: position.count }, (_, k) =>
    fromScene({ x: position.getX(k), y: position.getY(k), z: position.getZ(k) }),
  );
}

it.each([
  ['a bubble', BUBBLE, -0.6, [200e3, 1100e3]],
  ['a patch', PATCH, 2, [200e3, 600e3]],
])('draws the walls of %s where the drifted envelope is 0.4 of its extreme', (_, config, extreme, heights) => {
  const [model, time] = [createModel(config), 1500];
  const points = wallPoints(model, time).filter((_, k) => k % 7 === 0);
  const reached = points.map((point) => ecefToPlace(topocentricFrame(model.site).toEcef(point)).height);
  // At 200 km a wall is closed from below, whatever the envelope is there.
  const shares = points
    .filter((_, k) => reached[k] > 215e3)
    .map((point) => {
      const [u, v] = contract(
        model.config.structure.sheets,
        addScaled(model.field.toField(point), driftInField(model), -time),
      );
      return envelopeOf(model.structure, model.config.seed).change(u, v) / extreme;
    });
  shares.sort((a, b) => a - b);
  expect(shares.length).toBeGreaterThan(100);
  expect(shares[shares.length >> 1]).toBeCloseTo(0.4, 1);
  expect([shares[0] > 0.1, shares.at(-1) < 0.7]).toEqual([true, true]);
  expect([Math.min(...reached), Math.max(...reached)].map((height, k) => Math.abs(height - heights[k]) < 30e3)).toEqual(
    [true, true],
  );
});

it('says what is missing when there is no envelope', () => {
  const model = createModel({ structure: SMALL_STRUCTURE, site: TROMSO });
  expect(() => createBubbles(model)).toThrow(InputError);
  expect(() => createBubbles(model)).toThrow(/an envelope and a site/);
});
