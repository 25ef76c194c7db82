import { chromium } from 'playwright-core';
import { afterAll } from 'vitest';
import { findProgram, itWith } from './programs.js';

const CHROMIUM = process.env.CHROMIUM ?? findProgram('chromium', 'chromium-browser', 'google-chrome');
// WebGL in software, so that no graphics card is needed.
const FLAGS = ['--use-angle=swiftshader', '--enable-unsafe-swiftshader', '--disable-quic'];

export const itInChromium = itWith('Chromium', CHROMIUM);

/**
 * Call it at the top level of a test file. The function that it returns opens a URL in a fresh page, and records console
 * errors and uncaught exceptions in `errors`, and any request beyond the page's own origin or file in `outside`.
 * Its options are Playwright's for a context, and `before(page)`, which runs ahead of the navigation.
 */
export function pageOpener() {
  let launching;
  afterAll(async () => (await launching)?.close());
  return async (url, { before = (page) => page, ...options } = {}) => {
    const browser = await (launching ??= chromium.launch({ executablePath: CHROMIUM, args: FLAGS }));
    const context = await browser.newContext({ viewport: { width: 1280, height: 800 }, ...options });
    const page = await context.newPage();
    const [errors, outside] = [[], []];
    const own = url.startsWith('file:') ? url.split('#')[0] : `${new URL(url).origin}/`;
    const isOutside = (address) => !/^(blob|data|about):/.test(address) && !address.startsWith(own);
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    page.on('pageerror', (error) => errors.push(String(error)));
    context.on('request', (request) => isOutside(request.url()) && outside.push(request.url()));
    await context.route(
      ({ href }) => isOutside(href),
      (route) => route.abort(),
    );
    await before(page);
    await page.goto(url);
    return { page, errors, outside, close: () => context.close() };
  };
}
