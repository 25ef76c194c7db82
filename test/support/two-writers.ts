// One seeded trial of two writers of one path, on one host or two, with pauses and kills.
import { existsSync, mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect } from 'vitest';
import { verifyOutput } from '../../formats/index.js';
import { fractionOf, KeyedRandom } from '../../src/medium/random.js';
import { savedParts, start, until } from './long-runs.js';
import { contentsOf } from './outputs.js';

const LEASE_SECONDS = 0.8;

/** Options that make a process give this as its host's name. */
export function onHost(host) {
  const code = `import os from 'node:os'; import module from 'node:module';
os.hostname = () => ${JSON.stringify(host)}; module.syncBuiltinESMExports();`;
  const NODE_OPTIONS = `--import=data:text/javascript,${encodeURIComponent(code).replaceAll("'", '%27')}`;
  return { env: { ...process.env, NODE_OPTIONS, STRIATIONS_LEASE_SECONDS: String(LEASE_SECONDS) } };
}

const ENDINGS = { done: /^$/, refused: /is writing/, replaced: /another writer took over/, late: /exists already/ };

/** Returns a word for how each writer ended. `expected` is the contents of an undisturbed run. */
export async function twoWritersTrial(root, config, expected, seed) {
  const random = new KeyedRandom(seed);
  random.seek(0, 0, 0);
  const draw = () => fractionOf(random.next());
  const pick = (...choices) => choices[Math.floor(draw() * choices.length)];
  const folder = mkdtempSync(join(root, 'trial-'));
  const output = join(folder, 'out.h5');
  const writers = [];
  const launch = (host, ...flags) => {
    writers.push(start(['run', config, '-o', output, '--threads', '1', '--quiet', ...flags], onHost(host)));
    return writers.at(-1);
  };
  const hasEnded = ({ child }) => child.exitCode !== null || child.signalCode !== null;
  try {
    const first = launch('a', '--resume');
    const moment = pick('start', 'claim', 'work', 'work', 'work');
    if (moment === 'claim') await until(() => existsSync(`${output}.partial.lock`) || hasEnded(first));
    if (moment === 'work') await until(() => savedParts(output) > 0 || hasEnded(first));
    await setTimeout(150 * draw());
    const fault = pick('SIGSTOP', 'SIGSTOP', 'SIGSTOP', 'SIGKILL', 'SIGINT', undefined);
    if (fault) first.child.kill(fault);
    const before = `${readdirOrNone(`${output}.partial.lock`)}`;
    const second = launch(pick('a', 'b', 'b'), pick('--resume', '--resume', '--resume', '--force'));

    // The first writer wakes while the second is at work, or after it has finished, or after it is paused or killed.
    const hasClaim = () => ![before, ''].includes(`${readdirOrNone(`${output}.partial.lock`)}`);
    const waking = pick('during', 'during', 'after');
    await until(() => hasEnded(second) || (waking === 'during' && hasClaim()));
    await setTimeout(400 * draw());
    const secondFault = pick('SIGSTOP', 'SIGKILL', undefined, undefined);
    if (secondFault) second.child.kill(secondFault);
    const finished = hasEnded(second) && existsSync(output) && statSync(output, { bigint: true });
    first.child.kill('SIGCONT');
    await first.ended;
    second.child.kill('SIGCONT');

    const endings = [];
    for (const { status, signal, stderr } of await Promise.all([first.ended, second.ended])) {
      const ending = signal
        ? 'killed'
        : /interrupted/.test(stderr)
          ? 'interrupted'
          : Object.keys(ENDINGS).find((key) => ENDINGS[key].test(stderr.replace(/^warning.*\n/gm, '')));
      expect(ending, `seed ${seed}: ${stderr}`).toBeDefined();
      expect(status === 0, `seed ${seed}: ${stderr}`).toBe(ending === 'done');
      endings.push(ending);
    }
    if (endings.includes('done')) expect(existsSync(output), `seed ${seed}`).toBe(true);
    // With no kill and no Ctrl-C, one of the two must have succeeded.
    else expect(endings.join(), `seed ${seed}`).toMatch(/killed|interrupted/);
    if (finished) expect(statSync(output, { bigint: true }).mtimeNs, `seed ${seed}`).toBe(finished.mtimeNs);
    if (!existsSync(output))
      expect(await launch(pick('a', 'b'), '--resume').ended, `seed ${seed}`).toMatchObject({ status: 0 });
    await verifyOutput(output);
    expect(await contentsOf(output), `seed ${seed}`).toEqual(expected);
    return endings.join(' + ');
  } finally {
    for (const { child } of writers) child.kill('SIGKILL');
    await Promise.all(writers.map(({ ended }) => ended));
    rmSync(folder, { recursive: true, force: true });
  }
}

function readdirOrNone(folder) {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}
