// One seeded trial of two writers of one path, on one host or two, with pauses and kills.
import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect } from 'vitest';
import { verifyOutput } from '../../formats/index.js';
import { fractionOf, KeyedRandom } from '../../src/medium/random.js';
import { ROOT } from './command.js';
import { savedParts, until } from './long-runs.js';
import { contentsOf } from './outputs.js';

/** Starting a process costs more than a trial, so those that survive are used again. */
const idle: Record<string, ChildProcess[]> = { a: [], b: [] };

export const endWriters = () =>
  Object.values(idle).forEach((each) => each.splice(0).map((child) => child.kill('SIGKILL')));

async function processOn(host) {
  if (idle[host].length > 0) return idle[host].pop();
  const env = { ...process.env, STRIATIONS_LEASE_SECONDS: '0.8' };
  const child = fork(join(ROOT, 'test/support/writer-process.mjs'), [host], { env, execArgv: [] });
  await once(child, 'message');
  return child;
}

const FAILURES = {
  refused: /is writing/,
  replaced: /took over/,
  late: /exists already\./,
  interrupted: /^interrupted/,
};

function endingOf({ error, resumed }) {
  if (error === undefined) return resumed === 1 ? 'kept' : resumed > 0 ? 'resumed' : 'wrote';
  return Object.keys(FAILURES).find((key) => FAILURES[key].test(error)) ?? `FAILED: ${error}`;
}

/** `ending` becomes a word for how the writing ended. */
function startWriting(child, request) {
  const writer = { child, ending: undefined };
  child.removeAllListeners('exit').once('exit', () => (writer.ending ??= 'killed'));
  child.once('message', (result) => (writer.ending = endingOf(result))).send(request);
  return writer;
}

function holderOf(output) {
  try {
    return String(readdirSync(`${output}.partial.lock`));
  } catch {
    return '';
  }
}

/** Returns how each writer ended. `expected` is the contents of an undisturbed run. */
export async function twoWritersTrial(root, config, expected, seed) {
  const random = new KeyedRandom(seed);
  random.seek(0, 0, 0);
  const draw = () => fractionOf(random.next());
  const pick = (...choices) => choices[Math.floor(draw() * choices.length)];
  const folder = mkdtempSync(join(root, 'trial-'));
  const output = join(folder, 'out.h5');
  const hosts = ['a', pick('a', 'b', 'b')];
  const children = await Promise.all(hosts.map(processOn));
  const write = (k, options) => startWriting(children[k], { config, output, options });
  const signal = ({ child, ending }, name) => name && !ending && child.kill(name);
  const killed = new Set();
  const disturb = (writer, name) => signal(writer, name) && name === 'SIGKILL' && killed.add(writer.child);
  try {
    const first = write(0, { resume: true });
    // The second writer starts with the first, or once that has a claim, or has saved some work.
    const moment = pick('together', 'claim', 'work', 'work', 'work');
    if (moment !== 'together') {
      await until(() => first.ending || (moment === 'claim' ? holderOf(output) : savedParts(output) > 0));
      await setTimeout((moment === 'claim' ? 100 : 600) * draw());
      disturb(first, pick('SIGSTOP', 'SIGSTOP', 'SIGSTOP', 'SIGKILL', 'SIGINT', undefined));
    }
    const holder = holderOf(output);
    const second = write(1, pick({ resume: true }, { resume: true }, { resume: true }, { force: true }));

    // The first writer wakes while the second is at work, or after that has finished, been paused or been killed.
    const wakesEarly = draw() < 0.7;
    await until(() => second.ending || (wakesEarly && ![holder, ''].includes(holderOf(output))));
    await setTimeout(500 * draw() ** 2);
    disturb(second, pick('SIGSTOP', 'SIGKILL', undefined, undefined, undefined));
    const changeTime = () => statSync(output, { bigint: true }).mtimeNs;
    const finishedAt = ['wrote', 'resumed'].includes(second.ending) && changeTime();
    for (const writer of [first, second]) {
      writer.child.kill('SIGCONT');
      await until(() => writer.ending);
    }

    const endings = `${first.ending} + ${second.ending}`;
    expect(endings).toMatch(/^[a-z]+ \+ [a-z]+$/);
    // Unless one was stopped from outside, one of the two has succeeded.
    if (/wrote|resumed|kept/.test(endings)) expect(existsSync(output), endings).toBe(true);
    else expect(endings).toMatch(/killed|interrupted/);
    if (finishedAt) expect(changeTime(), endings).toBe(finishedAt);
    if (!existsSync(output)) {
      hosts.push(pick('a', 'b'));
      children.push(await processOn(hosts[2]));
      const third = write(2, { resume: true });
      await until(() => third.ending);
      expect(third.ending, endings).toMatch(/^(wrote|resumed|kept)$/);
    }
    await verifyOutput(output);
    expect(await contentsOf(output), endings).toEqual(expected);
    children.splice(0).forEach((child, k) => killed.has(child) || idle[hosts[k]].push(child));
    return endings;
  } finally {
    for (const child of children) child.kill('SIGKILL');
    rmSync(folder, { recursive: true, force: true });
  }
}
