import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect } from 'vitest';
import { exportProduct, openOutput, writeOutput } from '../../formats/index.js';
import { createModel } from '../../src/index.js';
import { ROOT, scratchFolder } from '../support/command.js';
import { findProgram, findPython, itWith, runProgram } from '../support/programs.js';
import { scintillating } from './support.js';

const folder = scratchFolder();
const [python, octave] = [findPython('scipy'), findProgram('octave-cli', 'octave')];
const shared = { kind: 'screen', direction: [1, 0.4, -0.2], frequencies: ['L1', 'L5'] };
const screens = {
  line: { ...shared, shape: [5001], spacing: 10 },
  plane: { ...shared, shape: [400, 301], spacing: [20, 25], layers: 3 },
};

/** In C order, after any header. */
function readDoubles(path, count) {
  const bytes = readFileSync(path);
  return new Float64Array(Uint8Array.from(bytes.subarray(bytes.length - 8 * count)).buffer);
}

describe.each(Object.keys(screens))('the examples reproduce the intensity behind a %s', (name) => {
  const [file, mat] = [join(folder, `${name}.h5`), join(folder, `${name}.mat`)];
  let ours;
  beforeAll(async () => {
    const products = { sky: screens[name], ground: { kind: 'propagation', screen: 'sky' } };
    const config = scintillating(undefined, {
      structure: { levels: 9 },
      field: { kind: 'parallel', theta: 70, phi: 65 },
      products,
    });
    await writeOutput(createModel(config), file);
    await exportProduct(file, 'sky', mat);
    const output = await openOutput(file);
    ours = output.products.ground.variables.intensity.read().values;
    output.close();
  });

  function expectAgreement(theirs) {
    const [, rows, columns = 1] = ours.shape;
    const isInside = (index, length) => length === 1 || Math.abs(index / length - 0.5) < 0.25;
    const kept = [...theirs.keys()].filter(
      (k) => isInside(k % columns, columns) && isInside(Math.floor(k / columns) % rows, rows),
    );
    const rms = (value) => Math.sqrt(kept.reduce((sum, k) => sum + value(k) ** 2, 0) / kept.length);
    expect(rms((k) => theirs[k] - ours.data[k])).toBeLessThan(0.01);
    expect(rms((k) => ours.data[k] - 1)).toBeGreaterThan(0.4);
  }

  itWith('Python with SciPy', python)('in Python', () => {
    const result = join(folder, `${name}.npy`);
    expect(runProgram(python, [join(ROOT, 'examples/propagate.py'), mat, result])).toMatch(
      /^1575.42 MHz: S4 = 0\.\d+\n1176.45/,
    );
    expectAgreement(readDoubles(result, ours.size));
  });

  itWith('Octave', octave)('in Octave', () => {
    const script = `I = propagate('${name}.mat'); f = fopen('${name}.raw', 'w'); fwrite(f, permute(I, [3 2 1]), 'double'); fclose(f);`;
    runProgram(octave, ['--norc', '--quiet', '--path', join(ROOT, 'examples'), '--eval', script], { cwd: folder });
    expectAgreement(readDoubles(join(folder, `${name}.raw`), ours.size));
  });
});
