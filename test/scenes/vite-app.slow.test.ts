import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { build, preview } from 'vite';
import { expect, onTestFinished } from 'vitest';
import { compute, createModel } from '../../src/index.js';
import { itInChromium, pageOpener } from '../support/browser.js';
import { ROOT, scratchFolder } from '../support/command.js';
import { isFire, isIce, screenPixels } from './pages.js';

const [root, openPage] = [scratchFolder(), pageOpener()];

itInChromium('builds the Vite example against the package, and it draws', async () => {
  cpSync(join(ROOT, 'examples/vite-app'), root, { recursive: true, filter: (path) => !path.endsWith('node_modules') });
  mkdirSync(join(root, 'node_modules'));
  symlinkSync(ROOT, join(root, 'node_modules/striations'));
  symlinkSync(join(ROOT, 'node_modules/three'), join(root, 'node_modules/three'));
  await build({ root, logLevel: 'error' });
  const server = await preview({ root, preview: { host: '127.0.0.1', port: 0 } });
  onTestFinished(() => server.close());

  const { page, errors, outside } = await openPage(server.resolvedUrls.local[0], {
    viewport: { width: 700, height: 450 },
  });
  const spectrum = { kind: 'density', Cs: 1e21, eta1: 1.5, eta2: 2.5, breakScale: 600 };
  const model = createModel({ structure: { spectrum, largestScale: 10e3, levels: 8 } });
  const { density } = await compute(model, { kind: 'scan', shape: [1], spacing: 1 }, { threads: 1 });
  const shown = parseFloat((await page.textContent('output:not(:empty)')).split(': ')[1]);
  expect(shown / density.values.get(0)).toBeCloseTo(1, 4);
  const pixels = await screenPixels(page);
  expect(Math.min(pixels.share(isFire), pixels.share(isIce))).toBeGreaterThan(0.03);
  expect([errors, outside]).toEqual([[], []]);
});
