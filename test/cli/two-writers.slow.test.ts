// TRIALS=200 runs more trials, and FIRST_TRIAL sets the first seed.
import { join } from 'node:path';
import { afterAll, beforeAll, it } from 'vitest';
import { writeOutput } from '../../formats/index.js';
import { createModel } from '../../src/index.js';
import { scratchFolder } from '../support/command.js';
import { SMALL_STRUCTURE } from '../support/configs.js';
import { contentsOf } from '../support/outputs.js';
import { endWriters, twoWritersTrial } from '../support/two-writers.js';

const folder = scratchFolder();
const [count, first] = [Number(process.env.TRIALS ?? 8), Number(process.env.FIRST_TRIAL ?? 1)];
const products = { plane: { kind: 'slice', shape: [20, 30], spacing: 30 } } as const;
const config = { ensemble: 14, structure: SMALL_STRUCTURE, products };
let expected;

beforeAll(async () => {
  await writeOutput(createModel(config), join(folder, 'single.h5'), { threads: 1 });
  expected = await contentsOf(join(folder, 'single.h5'));
});
afterAll(endWriters);

it.concurrent.each(Array.from({ length: count }, (_, k) => first + k))(
  'of two writers with pauses and kills, none leaves a wrong file, and one succeeds or can resume: trial %i',
  async (seed) => {
    const endings = await twoWritersTrial(folder, config, expected, seed);
    if (process.env.TRIALS) process.stdout.write(`trial ${seed}: ${endings}\n`);
  },
);
