// TRIALS=200 runs more trials, and FIRST_TRIAL sets the first seed.
import { join } from 'node:path';
import { beforeAll, it } from 'vitest';
import { runConfig, scratchFolder } from '../support/command.js';
import { slowConfig } from '../support/long-runs.js';
import { contentsOf } from '../support/outputs.js';
import { twoWritersTrial } from '../support/two-writers.js';

const folder = scratchFolder();
const [count, first] = [Number(process.env.TRIALS ?? 5), Number(process.env.FIRST_TRIAL ?? 1)];
let expected;

beforeAll(async () => {
  expected = await contentsOf(runConfig(folder, 'single', slowConfig(16)));
});

it.each(Array.from({ length: count }, (_, k) => first + k))(
  'of two writers with pauses and kills, none leaves a wrong file, and one succeeds or can resume: trial %i',
  async (seed) => {
    const endings = await twoWritersTrial(folder, join(folder, 'single.json'), expected, seed);
    if (process.env.TRIALS) process.stdout.write(`trial ${seed}: ${endings}\n`);
  },
);
