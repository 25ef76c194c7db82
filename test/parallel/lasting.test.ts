import { describe, expect, it } from 'vitest';
import { HeldObjects, lasting } from '../../src/parallel/lasting.js';

function port() {
  const [near, far] = [new HeldObjects(), new HeldObjects()];
  return (message) => {
    const sent = structuredClone(near.pack(message));
    return { size: JSON.stringify(sent).length, received: far.unpack(sent) };
  };
}

const jobOf = (k) => lasting({ k, rows: new Array(1000).fill(k) });

describe('a lasting object', () => {
  it('goes to a thread once, and is the same object there in every message', () => {
    const [send, medium] = [port(), jobOf(1)];
    const messages = [
      { common: { job: { medium }, seed: 1 } },
      { input: { job: { medium }, values: Float32Array.of(2) } },
    ];
    const [first, second] = messages.map(send);
    expect([first.received, second.received]).toEqual(messages);
    expect(second.received.input.job.medium).toBe(first.received.common.job.medium);
    expect([first.size > 2000, second.size < 100]).toEqual([true, true]);
  });

  it('arrives whole, however many others come between', () => {
    const [send, jobs] = [port(), Array.from({ length: 30 }, (_, k) => jobOf(k))];
    for (let k = 0; k < 300; k++) {
      const message = { first: jobs[(k * k) % 30], second: jobs[(7 * k) % 11] };
      expect(send(message).received).toEqual(message);
    }
  });
});
