// Small observations for the tests of exports, and readers of the text formats.
import { readFileSync } from 'node:fs';
import { createModel } from '../../src/index.js';
import { CHAPMAN, LAYER, SJC, START, structureWith } from '../observation/support.js';

/** These names would break a table, a header or a path that took them for anything but text. */
export const ODD_RECEIVER = '=São, "Zé"/../END OF HEADER';
export const ODD_SOURCE = 'Cen A, 東 🌍';

export const skyConfig = (product, more = {}) => ({
  site: { ...SJC, height: LAYER.height, date: START },
  layer: LAYER,
  field: { kind: 'parallel', theta: 70, phi: 75 },
  drift: [0, 100, 0],
  background: CHAPMAN,
  structure: structureWith(0.3, { levels: 6 }),
  receivers: { sjc: SJC, [ODD_RECEIVER]: { from: 'sjc', offsetEnu: [700, -300, 20] } },
  sources: { gps: { constellation: 'gps' } },
  products: { night: { kind: 'observation', start: START, ...product } },
  ...more,
});

export const skyModel = (product, more) => createModel(skyConfig(product, more));

export const linesOf = (path) => readFileSync(path, 'utf8').trimEnd().split('\n');

/** Reads a RINEX 3 observation file by its columns. Each epoch has its date's fields, and its satellites' observables. */
export function readRinex(path) {
  const lines = linesOf(path);
  const end = lines.findIndex((line) => line.slice(60) === 'END OF HEADER');
  const header = {};
  for (const line of lines.slice(0, end)) (header[line.slice(60)] ??= []).push(line.slice(0, 60));
  const types = {};
  let system;
  for (const line of header['SYS / # / OBS TYPES']) {
    system = line[0].trim() || system;
    (types[system] ??= []).push(...line.slice(7).trim().split(' '));
  }
  const epochs = [];
  for (const line of lines.slice(end + 1)) {
    if (line[0] === '>') {
      epochs.push({ date: line.slice(2, 29), count: Number(line.slice(32, 35)), satellites: {} });
      continue;
    }
    const entries = types[line[0]].flatMap((type, k) => [
      [type, Number(line.slice(3 + 16 * k, 17 + 16 * k))],
      [`${type} flags`, line.slice(17 + 16 * k, 19 + 16 * k)],
    ]);
    epochs.at(-1).satellites[line.slice(0, 3)] = Object.fromEntries(entries);
  }
  return { header, types, epochs };
}
