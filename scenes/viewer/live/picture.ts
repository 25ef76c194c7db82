// Makes the parts of the picture for the newest settings: coarse first, and then sharp.
import { InputError } from '../../../src/base/input-error.js';
import type { ConfigInput } from '../../../src/config/config.js';
import { createModel } from '../../../src/model/create-model.js';
import type { Model } from '../../../src/model/model.js';
import { platform } from '../../../src/parallel/threads.js';
import type { Calls, Parts, Subject, Update } from './messages.js';
import { type Step, stepsFor } from './steps.js';

/** While a slider moves, a coarse picture gets this many ms to finish before a newer one takes over. */
const COARSE_TIMEOUT = 250;
/** During a playback, a part that takes more ms than this is not made sharp. */
const SLOWEST_IN_PLAYBACK = 700;

/** The function that it returns sends only the parts that differ from what it sent before. */
export function pictureMaker(send: (update: Update) => void): Calls['show'] {
  const finished = new Map<keyof Parts, string>();
  const durations = new Map<keyof Parts, number>();
  let known: { text: string; model: Model } | undefined;
  let running: { hurry(): void; ended: Promise<unknown> } | undefined;
  let newest = 0;

  async function perform(step: Step, make: () => unknown, signal: AbortSignal): Promise<void> {
    const { part, inputs } = step;
    const update: { value?: unknown; problem?: string } = {};
    signal.throwIfAborted();
    try {
      update.value = await make();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      update.problem = error.message.replace(/^product[.\w]*: /, '');
    }
    finished.set(part, make === (step.sharp ?? step.coarse) ? JSON.stringify(inputs) : 'coarse');
    send({ part, ...update } as Update);
  }

  async function draw(subject: Subject, playing: boolean, signal: AbortSignal, onCoarse: () => void): Promise<void> {
    const text = JSON.stringify(subject.config);
    if (known?.text !== text) known = { text, model: createModel({ ...subject.config, products: {} } as ConfigInput) };
    const steps = stepsFor(known.model, subject, { signal }).filter(
      ({ part, inputs }) => finished.get(part) !== JSON.stringify(inputs),
    );
    send({ part: 'stale', value: steps.map(({ part }) => part) });
    // The user is looking at the slice, so it gets sharp before the screens are even planned.
    const isFirst = ({ part }: Step): boolean => ['info', 'slice', 'box'].includes(part);
    const [first, later] = [steps.filter(isFirst), steps.filter((step) => !isFirst(step))];
    // A playback goes straight to the sharp parts, but does without those that would hold it up.
    const getsSharp = (step: Step): boolean =>
      step.sharp !== undefined &&
      !(playing && step.part !== 'skyFrame' && (durations.get(step.part) ?? 0) > SLOWEST_IN_PLAYBACK);
    for (const group of [first, later]) {
      for (const step of group)
        if (step.coarse && !(playing && getsSharp(step))) await perform(step, step.coarse, signal);
      if (group === later) onCoarse();
      for (const step of group.filter(getsSharp)) {
        const started = performance.now();
        await perform(step, step.sharp!, signal).finally(() => {
          // A step that was cut short would have taken at least this long.
          const min = signal.aborted ? (durations.get(step.part) ?? 0) : 0;
          durations.set(step.part, Math.max(min, performance.now() - started));
        });
      }
    }
  }

  return async (subject, playing) => {
    const turn = ++newest;
    running?.hurry();
    await running?.ended;
    // Calls that queued up behind a long step get in now, and only the last of them goes on.
    await (await platform()).yieldToEventLoop();
    if (turn !== newest) return false;
    const [controller, started] = [new AbortController(), performance.now()];
    let endCoarse = (): void => {};
    const coarse = new Promise<void>((resolve) => (endCoarse = resolve));
    const hurry = (): void => {
      setTimeout(endCoarse, started + COARSE_TIMEOUT - performance.now());
      void coarse.then(() => controller.abort());
    };
    const drawing = draw(subject, playing, controller.signal, endCoarse);
    running = { hurry, ended: drawing.catch(() => {}) };
    return drawing.then(
      () => true,
      (error: unknown) => (controller.signal.aborted ? false : Promise.reject(error)),
    );
  };
}
