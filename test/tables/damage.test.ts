// Whatever is done to a table or a .shc file, the result is finite numbers or an InputError.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseShc } from '../../formats/shc.js';
import { parseHeightProfile, parseSpectrumTable } from '../../formats/tables/curves.js';
import { InputError } from '../../src/base/input-error.js';
import { damage, DAMAGE_RUNS, EDITS } from '../support/damage.js';
import { clockOf, DENSITY, read, SPEED } from './samples.js';

const rows = (header, row) => `${header}\n${DENSITY.slice(0, 16).map(row).join('\n')}\n`;

function scan(options) {
  return (bytes) => {
    const { spacing, values } = read(bytes, options);
    return [spacing, 1 / spacing, ...values.filter((value) => !Number.isNaN(value))];
  };
}

const profile = (bytes) => Object.values(parseHeightProfile(bytes, 'p', { file: 'p' })).flat();
const spectrum = (bytes) => Object.values(parseSpectrumTable(bytes, 's')).flat();

function coefficients(bytes) {
  const { g, h } = parseShc(bytes, 'm.shc', '2007-01-01');
  return [...g, ...h];
}

const SAMPLES = {
  'a scan': [rows('distance (km),log10 Ne (cm-3)', (n, k) => `${k / 4},${Math.log10(n).toFixed(4)}`), scan({})],
  'a phase': [
    rows(
      'PRN;UT;phase (cycles)',
      (n, k) =>
        `5;${clockOf(k + 20)
          .slice(3)
          .join('')};${n}`,
    ),
    scan(SPEED),
  ],
  'a listing': [
    rows(
      'hour min sec lat lon alt   Ne\n  h   min  s  deg deg  km   cm-3',
      (n, k) => `  ${clockOf(k).slice(3).join('  ')}  ${10 + k}  20  500  ${n.toFixed(1)}`,
    ),
    scan({}),
  ],
  'dates and times': [rows('Timestamp\tNe', (n, k) => `2024-01-31T23:59:${40 + k}Z\t${n}`), scan(SPEED)],
  'a profile': [
    rows('   km  Ne/cm-3  O+  N+', (n, k) => ` ${100 + k}.0 ${n.toFixed(1)}${k < 4 ? '********' : '  98   2'}`),
    profile,
  ],
  'a spectrum': [rows('q (rad/km),psd', (n, k) => `${k + 1},${n}`), spectrum],
  'a .shc file': [
    '# made up\n1 1 3 2 1\n2000 2005 2010\n1 0 -30000 -29000 -28000\n1 1 -1700 -1600 -1400\n1 -1 5000 5000 4000\n',
    coefficients,
  ],
};

function isRead(parse, text) {
  let numbers;
  try {
    numbers = parse(Buffer.from(text, 'latin1'));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.message).not.toMatch(/undefined/);
    return false;
  }
  expect(numbers.every(Number.isFinite)).toBe(true);
  return true;
}

it.each(Object.keys(SAMPLES))('survives damage to %s', (name) => {
  const [text, parse] = SAMPLES[name];
  expect(isRead(parse, text)).toBe(true);
  const property = fc.property(EDITS, (edits) => void isRead(parse, damage(text, edits)));
  fc.assert(property, { seed: 15, numRuns: 2 * DAMAGE_RUNS });
});

// A pattern that backtracks would take minutes on these, and the test would time out.
it.each([' ', '-', '(', '*', '1', '1,', 'log(', '"'])('survives a long run of %j in a header or a row', (piece) => {
  const [text, parse] = SAMPLES['a listing'];
  for (const at of [4, 40, 120]) isRead(parse, `${text.slice(0, at)}${piece.repeat(20_000)}x${text.slice(at)}`);
});
