// The fixtures were written by release 1.0.0, and are never written again.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { loadConfig, openOutput } from '../../formats/index.js';
import { createModel } from '../../src/index.js';
import { largestDifference, peakOf } from '../support/brute-force.js';
import { ROOT, runConfig, scratchFolder } from '../support/command.js';
import { runProgram } from '../support/programs.js';

const FIXTURES = join(ROOT, 'test/fixtures/release-1.0.0');
const folder = scratchFolder();

/** As shares of the peak: twice the accuracy that the manual states, since either release may err. */
const TOLERANCES = { density: 2e-5, total_density: 2e-5, tec: 2e-5, total_tec: 2e-5, phase: 2e-5 };
const CURVED_TOLERANCE = 2e-3;
const WAVE_TOLERANCE = 0.01;

function toleranceOf(config, kind, variable) {
  if (kind === 'catalog') return 0;
  if (kind === 'propagation') return WAVE_TOLERANCE;
  return kind === 'screen' && config.field.kind !== 'parallel' ? CURVED_TOLERANCE : TOLERANCES[variable];
}

describe.each(['parallel', 'curved', 'ensemble', 'series'])('the %s file of release 1.0.0', (name) => {
  it('opens whole, and its stored config gives its data again', async () => {
    const stored = await openOutput(join(FIXTURES, `${name}.h5`));
    const again = await openOutput(runConfig(folder, name, stored.config));
    expect(again.structure).toEqual(stored.structure);
    expect(Object.keys(stored.products)).toEqual(Object.keys(stored.config.products));
    for (const product of Object.values(stored.products)) {
      for (const variable of Object.values(product.variables)) {
        const place = `${product.name}/${variable.name}`;
        const remade = again.products[product.name].variables[variable.name];
        expect([remade.shape, remade.units], place).toEqual([variable.shape, variable.units]);
        const [before, after] = [variable, remade].map((each) => Array.from(each.read().values.data));
        expect(after.map(Number.isNaN), place).toEqual(before.map(Number.isNaN));
        const [old, now] = [before, after].map((values) => values.filter((value) => !Number.isNaN(value)));
        // Release 1.0.0 had the receiver's series wrong in curved fields, for a spherical wave, and on a slanted line.
        if (name !== 'series' && variable.name.startsWith('receiver_')) continue;
        const tolerance = toleranceOf(stored.config, product.kind, variable.name);
        expect(largestDifference(old, now), place).toBeLessThanOrEqual(tolerance * peakOf(old));
      }
    }
    [stored, again].forEach((output) => output.close());
  });

  it('has a config file that still gives its striations', async () => {
    const stored = await openOutput(join(FIXTURES, `${name}.h5`));
    const { levels } = createModel(loadConfig(join(FIXTURES, `${name}.yaml`))).structure;
    expect(levels.map((level) => level.amplitude)).toEqual(Array.from(stored.structure.amplitude));
    expect(levels.map((level) => level.numberDensity)).toEqual(Array.from(stored.structure.numberDensity));
    stored.close();
  });
});

/** Later releases may add keys to a record, and may move a number within the stated accuracy. */
function expectAlike(found, expected, place) {
  if (typeof expected === 'number') {
    return expect(Math.abs(found - expected), place).toBeLessThanOrEqual(1e-4 * Math.abs(expected) + 1e-12);
  }
  if (typeof expected !== 'object' || expected === null) return expect(found, place).toBe(expected);
  if (Array.isArray(expected)) expect(found.length, place).toBe(expected.length);
  for (const [key, value] of Object.entries(expected)) expectAlike(found[key], value, `${place}.${key}`);
}

it('a program written against release 1.0.0 finds what it found then', () => {
  const found = JSON.parse(runProgram(process.execPath, [join(FIXTURES, 'program.mjs')]));
  expectAlike(found, JSON.parse(readFileSync(join(FIXTURES, 'program.json'), 'utf8')), 'found');
});
