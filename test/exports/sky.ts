// Small observations for the tests of exports, and readers of the text formats.
import { readFileSync } from 'node:fs';
import { openOutput, writeOutput } from '../../formats/index.js';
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

/** G08 sets 79 s after the start, which is 23:33:38 in GPS time. The frequencies fall, and L2 is the second. */
export const NIGHT = {
  start: '2025-03-20T23:33:20Z',
  duration: 125,
  rate: 10,
  frequencies: ['L1', 'L2'],
  tolerance: 0.1,
};
export const SOURCES = {
  gps: { constellation: 'gps', select: ['G08', 'G18'] },
  [ODD_SOURCE]: { rightAscension: 101.3, declination: -16.7 },
};
export const QUICK = { ...NIGHT, duration: 20, rate: 1, diffraction: false };

/** Writes the observation NIGHT of SOURCES, and returns its arrays by name. */
export async function writeNight(path) {
  await writeOutput(skyModel(NIGHT, { sources: SOURCES }), path, { threads: 1 });
  const output = await openOutput(path);
  const { variables } = output.products.night;
  const arrays = Object.entries(variables).map(([name, variable]) => [name, variable.read().values]);
  output.close();
  return Object.fromEntries(arrays);
}
