import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder, striations } from '../support/command.js';
import { SMALL_STRUCTURE } from '../support/configs.js';
import { viewerStarter } from './pages.js';

const [folder, startViewer] = [scratchFolder(), viewerStarter()];
const config = join(folder, 'named.json');
writeFileSync(config, JSON.stringify({ title: 'the named file', structure: SMALL_STRUCTURE }));
writeFileSync(join(folder, 'neighbour.json'), '{}');

/** Sends the path as it is written, which fetch would tidy. */
async function ask(url, path, options = {}) {
  const [response] = await once(request(url, { path, ...options }).end(), 'response');
  return { status: response.statusCode, headers: response.headers, body: (await response.toArray()).join('') };
}

it('hands out the viewer and the named config on loopback, and nothing else', async () => {
  const { url, child } = await startViewer(config);
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  const page = await ask(url, '/?x=1');
  expect(page).toMatchObject({ status: 200, headers: { 'cross-origin-embedder-policy': 'require-corp' } });
  expect(page.body).toContain('main.js');
  const { body } = await ask(url, '/start.json');
  expect(JSON.parse(body)).toMatchObject({ fileName: 'named.json', config: { title: 'the named file' } });
  expect(body).not.toContain(folder);
  for (const path of [
    '/neighbour.json',
    '/../cli.js',
    '/%2e%2e/cli.js',
    '/viewer/main.js',
    '/package.json',
    '/%',
    `/${config}`,
  ]) {
    expect((await ask(url, path)).status, path).toBe(404);
  }
  expect((await ask(url, '/start.json', { headers: { host: 'elsewhere.test' } })).status).toBe(403);
  expect((await ask(url, '/start.json', { headers: { host: 'localhost:9000' } })).status).toBe(200);
  expect((await ask(url, '/start.json', { method: 'POST' })).status).toBe(405);

  const second = striations(['view', '--port', new URL(url).port]);
  expect([second.status, second.stderr]).toEqual([2, expect.stringContaining('is in use')]);
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([0, null]);
});

it('refuses a bad file before it serves', () => {
  const { status, stdout, stderr } = striations(['view', join(folder, 'neighbour.json')]);
  expect([status, stdout, stderr]).toEqual([2, '', expect.stringMatching(/neighbour.json:1: structure: missing/)]);
});

it('writes static files, and replaces them only with --force', () => {
  const site = join(folder, 'site');
  expect(striations(['view', '--static', site]).status).toBe(0);
  expect(readdirSync(site)).toEqual(expect.arrayContaining(['index.html', 'worker.js', 'THIRD-PARTY-LICENSES.txt']));
  expect(striations(['view', config, '--static', site]).status).toBe(2);
  expect(readFileSync(join(site, 'start.json'), 'utf8')).toBe('null');
  expect(striations(['view', config, '--static', site, '--force']).status).toBe(0);
  expect(readFileSync(join(site, 'start.json'), 'utf8')).toContain('the named file');
  expect(striations(['view', '--static', config]).status).toBe(2);
});
