import { build } from 'esbuild';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'vitest';
import { compute, createModel } from '../../src/index.js';
import { itInChromium, pageOpener } from '../support/browser.js';
import { ROOT, scratchFolder } from '../support/command.js';
import { largestDifference, scintillating, through } from './support.js';

const [folder, open] = [scratchFolder(), pageOpener()];
const config = scintillating({ preset: 'moderate', S4: 0.4 });
const product = through({ shape: [90, 23], spacing: 25, direction: [1, 0.3, 0.2] });

async function pageText() {
  const contents = `import { compute, createModel } from './dist/index.js';
    window.result = compute(createModel(${JSON.stringify(config)}), ${JSON.stringify(product)}, { threads: 2 })
      .then(({ intensity }) => ({ isolated: crossOriginIsolated, values: [...intensity.values.data] }));`;
  const { outputFiles } = await build({ stdin: { contents, resolveDir: ROOT }, bundle: true, write: false });
  return `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><script>${outputFiles[0].text}</script>`;
}

async function expectAsInNode(url, isolated) {
  const { page, errors, outside } = await open(url);
  const result = await page.evaluate(() => window.result);
  const { intensity } = await compute(createModel(config), product);
  expect({ errors, outside, isolated: result.isolated }).toEqual({ errors: [], outside: [], isolated });
  expect(
    largestDifference(
      90 * 23,
      (k) => result.values[k],
      (k) => intensity.values.data[k],
    ),
  ).toBeLessThan(1e-4);
}

itInChromium('propagates in a single file, with no network and no shared memory', async () => {
  writeFileSync(join(folder, 'page.html'), await pageText());
  await expectAsInNode(pathToFileURL(join(folder, 'page.html')).href, false);
});

itInChromium('propagates on workers in an isolated page', async () => {
  const text = await pageText();
  const headers = { 'cross-origin-opener-policy': 'same-origin', 'cross-origin-embedder-policy': 'require-corp' };
  const server = createServer((_, response) =>
    response.writeHead(200, { 'content-type': 'text/html', ...headers }).end(text),
  );
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  await expectAsInNode(`http://127.0.0.1:${server.address().port}/`, true).finally(() => server.close());
});
