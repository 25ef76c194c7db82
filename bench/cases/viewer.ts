// From a change of a control to the page's receipt of the first 512² slice. WebGL is off, so that drawing is left aside.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { chromium, type Page } from 'playwright-core';
import { compute, createModel } from 'striations';
import { EXAMPLES } from '../../scenes/viewer/examples.js';
import { findProgram } from '../../test/support/programs.js';
import { median, ratioOf, type Row, timeInTurns } from '../measure.js';

const GOAL_MS = 200;
const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));

const LISTEN = `window.Worker = class extends Worker {
  constructor(...inputs) {
    super(...inputs);
    this.addEventListener('message', ({ data }) => data.part === 'slice' && data.value.shape[0] === 512 && window.onSlice?.());
  }
};`;

const change = (value: number): string => `new Promise((resolve) => {
  const [field, start] = [document.getElementById('spectrum-eta1'), performance.now()];
  window.onSlice = () => resolve(performance.now() - start);
  field.value = ${value};
  field.dispatchEvent(new Event('change'));
})`;

async function timeChanges(page: Page, example: number): Promise<number> {
  await page.waitForSelector('main[aria-busy=false]');
  await page.selectOption('#examples', { index: example + 1 });
  const times: number[] = [];
  for (let round = 1; round <= 7; round++) {
    await page.waitForSelector('main[aria-busy=false]');
    times.push(await page.evaluate<number>(change(1.5 + round / 20)));
  }
  return median(times);
}

export default async function measure(): Promise<Row[]> {
  const server = spawn(process.execPath, [CLI, 'view'], { stdio: ['ignore', 'pipe', 'ignore'] });
  try {
    const url = String((await once(server.stdout, 'data'))[0]).trim();
    const executablePath = process.env.CHROMIUM ?? findProgram('chromium', 'chromium-browser', 'google-chrome');
    const browser = await chromium.launch({ executablePath, args: ['--disable-3d-apis'] });
    const page = await browser.newPage();
    await page.addInitScript(LISTEN);
    await page.goto(url);
    const times: number[] = [];
    for (const words of ['parallel field', 'Rino', 'Auroral']) {
      const example = EXAMPLES.findIndex(({ config }) => config.title?.includes(words));
      times.push(await timeChanges(page, example));
    }
    await browser.close();
    const axes = [
      [1, 0, 0],
      [0, 1, 0],
    ];
    const slice = { kind: 'slice', axes, shape: [512, 512], spacing: 10e3 / 512 } as const;
    const [node] = await timeInTurns([() => compute(createModel(EXAMPLES[0].config), slice)]);
    return [
      ...['the default scene', "the paper's example", 'a geomagnetic field'].map((name, k) => ({
        label: `the viewer's first 512² slice after a change, in ${name}, to ${GOAL_MS} ms`,
        ...ratioOf(times[k], GOAL_MS),
        atMost: 1,
      })),
      {
        label: "the viewer's slice in the default scene to a model and a 512² slice in Node",
        ...ratioOf(times[0], node),
      },
    ];
  } finally {
    server.kill();
  }
}
