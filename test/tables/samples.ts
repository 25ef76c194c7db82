// One made-up scan, and the means to write it out in many ways.
import { expect } from 'vitest';
import { parseScan } from '../../formats/tables/scan.js';

/** cm-3, with two decimals. */
export const DENSITY = Array.from({ length: 200 }, (_, k) => Math.round(3e7 + 4e5 * Math.sin(k / 5) + 1234 * k) / 100);

/** `row` gets a sample's density in cm-3, and its index. */
export const table = (header, row) => `${header}\n${DENSITY.map(row).join('\n')}\n`;

export const read = (text, options = {}) =>
  parseScan(typeof text === 'string' ? Buffer.from(text) : text, 'scan.csv', options);

/** The scan is the clean one, a second apart at 7,500 m/s unless `spacing` says otherwise. */
export function expectClean(scan, spacing = 7500, tolerance = 1e-5) {
  expect(Math.abs(scan.spacing / spacing - 1)).toBeLessThan(tolerance);
  expect(scan.values.length).toBe(DENSITY.length);
  expect(Math.max(...DENSITY.map((n, k) => Math.abs(scan.values[k] / (1e6 * n) - 1)))).toBeLessThan(1e-9);
  expect(scan).toMatchObject({ quantity: 'density', warnings: [] });
}

export const SPEED = { speed: 7500 };

/** Sample k's year, month, day, hour, minute and second, as text. The scan passes the midnight that ends a month. */
export const clockOf = (k) => new Date(Date.UTC(2022, 1, 28, 23, 58, 30 + k)).toISOString().split(/\D/).slice(0, 6);
