import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { afterAll } from 'vitest';
import { CLI } from '../support/command.js';

export const HOSTILE = '</script><b>bold</b><!-- & "quoted"';

/** Call it at the top level. The function that it returns starts `striations view`, and gives its address. */
export function viewerStarter() {
  const children = [];
  afterAll(() => children.forEach((child) => child.kill()));
  return async (...args) => {
    const child = spawn(process.execPath, [CLI, 'view', ...args], { stdio: ['ignore', 'pipe', 'ignore'] });
    children.push(child);
    const [line] = await Promise.race([once(child.stdout, 'data'), once(child, 'exit')]);
    return { url: String(line).trim(), child };
  };
}

/** Waits until the viewer has drawn all that it was asked for. */
export const settled = (page) => page.waitForSelector('main[aria-busy=false]', { timeout: 120_000 });

/** The RGBA bytes of a PNG, decoded by the browser. */
export async function pixelsOf(page, png) {
  const { width, height, base64 } = await page.evaluate(async (encoded) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(atob(encoded), (c) => c.charCodeAt(0))]));
    const context = new OffscreenCanvas(image.width, image.height).getContext('2d', { willReadFrequently: true });
    context.drawImage(image, 0, 0);
    const { data } = context.getImageData(0, 0, image.width, image.height);
    let text = '';
    for (let at = 0; at < data.length; at += 8192) text += String.fromCharCode(...data.subarray(at, at + 8192));
    return { width: image.width, height: image.height, base64: btoa(text) };
  }, png.toString('base64'));
  const data = Buffer.from(base64, 'base64');
  const at = (x, y) => [...data.subarray(4 * (Math.floor(y) * width + Math.floor(x))).subarray(0, 3)];
  function share(test) {
    let count = 0;
    for (let k = 0; k < data.length; k += 4) count += Number(test(data[k], data[k + 1], data[k + 2]));
    return count / (width * height);
  }
  return { width, height, at, share };
}

/** The page's coordinates of a point on a panel's plot, given as shares of its width and height from the top left. */
export async function pointOnPlot(page, panel, across, down) {
  const { x, y } = await page.locator(`${panel} canvas`).boundingBox();
  const [left, top, width, height] = (await page.getAttribute(panel, 'data-area')).split(',').map(Number);
  return [x + left + across * width, y + top + down * height];
}

/** What is on the screen, in the page's own coordinates. */
export const screenPixels = async (page) => pixelsOf(page, await page.screenshot());

/** The two sides of the ice-fire map, which neither the page's greys nor its blue accent match. */
export const isFire = (r, g, b) => r > 100 && r > 2 * b && r > 1.25 * g;
export const isIce = (r, g, b) => b > 100 && b > 3 * r;

export async function downloadBy(page, label) {
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: label }).click(),
  ]);
  const path = await download.path();
  return { name: download.suggestedFilename(), path, bytes: readFileSync(path) };
}

/** Drops files, given as a mapping from names to contents. */
export async function drop(page, files) {
  const encoded = Object.entries(files).map(([name, contents]) => [name, Buffer.from(contents).toString('base64')]);
  await page.evaluate((entries) => {
    const dataTransfer = new DataTransfer();
    for (const [name, base64] of entries) {
      dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], name));
    }
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
  }, encoded);
  await settled(page);
}

/** Reads back a number as the pages show it, such as "−1.234 × 10¹¹ m⁻³". */
export function numberIn(text) {
  const [, mantissa, raised = '⁰'] = /(−?[\d.]+)(?: × 10(\S+))?/.exec(text);
  const exponent = [...raised].map((sign) => '0123456789-'['⁰¹²³⁴⁵⁶⁷⁸⁹⁻'.indexOf(sign)]).join('');
  return Number(`${mantissa.replace('−', '-')}e${exponent}`);
}

/** Reads back "x −1.2, y 3.4, z 0 km" in metres. */
export const positionIn = (text) => text.match(/[xyz] [^,k]+/g).map((part) => 1000 * numberIn(part));

export function withoutWebGl(page) {
  return page.addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
      return kind.startsWith('webgl') ? null : getContext.call(this, kind, ...rest);
    };
  });
}
