import { spawn } from 'node:child_process';
import { setTimeout } from 'node:timers/promises';
import { readJournal } from '../../formats/runs/journal.js';
import { CLI } from './command.js';
import { SMALL_STRUCTURE } from './configs.js';

/** Many small parts that each take a while, of several kinds. */
export const slowConfig = (ensemble) => ({
  ensemble,
  structure: { ...SMALL_STRUCTURE, count: 128, length: '900 km' },
  field: { kind: 'parallel', theta: 57, phi: 118 },
  products: {
    centres: { kind: 'catalog', u: [0, 2000], v: [0, 1000] },
    l1: {
      kind: 'screen',
      shape: [40, 50],
      spacing: 30,
      direction: [1, 0.3, 0.2],
      length: '40 km',
      frequencies: ['L1', 'L2'],
    },
    cube: { kind: 'volume', shape: [9, 20, 70], spacing: 30 },
  },
});

export function start(args) {
  const child = spawn(process.execPath, [CLI, ...args]);
  let stderr = '';
  child.stderr.on('data', (text) => (stderr += text));
  const ended = new Promise<any>((resolve) =>
    child.on('close', (status, signal) => resolve({ status, signal, stderr })),
  );
  return { child, ended };
}

/** How many parts the journal of an unfinished output says are safe. */
export function savedParts(output) {
  return readJournal(`${output}.partial.log`).records.length;
}

export async function until(condition, seconds = 120) {
  for (const end = Date.now() + 1000 * seconds; !condition(); await setTimeout(10)) {
    if (Date.now() > end) throw new Error(`still waiting for ${condition}`);
  }
}
