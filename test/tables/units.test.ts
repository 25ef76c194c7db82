// Where a guess could change the result by orders of magnitude, the table is read rightly or refused with the choices.
import { describe, expect, it } from 'vitest';
import { parseHeightProfile, parseSpectrumTable } from '../../formats/tables/curves.js';
import { clockOf, DENSITY, expectClean, read, SPEED, table } from './samples.js';

const against = (header, value) => table(`time (s),${header}`, (n, k) => `${k},${value(n, k)}`);
const { log10, log, PI } = Math;

describe('logarithms', () => {
  it.each([
    ['log10 Ne (cm-3)', log10],
    ['log10(Ne) [m^-3]', (n) => log10(n) + 6],
    ['LOG10(Ne/cm^-3)', log10],
    ['log₁₀(Ne [cm⁻³])', log10],
    ['Ne (log10 cm-3)', log10],
    ['ne_log10', (n) => log10(n) + 6],
    ['logNe_cm-3', log10],
    ['lg density (m-3)', (n) => log10(n) + 6],
    ['ln(Ne) (cm-3)', log],
    ['log Ne (m-3)', (n) => log(1e6 * n)],
    ['NEL', (n) => log10(n) + 6],
  ])('are undone under %s, in a scan and in a profile', (header, value) => {
    expectClean(read(against(header, value), SPEED));
    const text = `height (km),${header}\n200,${value(2e4)}\n250,-1\n300,${value(9e5)}\n`;
    const { densities } = parseHeightProfile(Buffer.from(text), 'p', { file: 'p' });
    expect(densities.map((n) => Math.round(n / 1e3))).toEqual([2e7, 9e8]);
  });

  it('are not guessed at', () => {
    expect(() => read(against('Ne', log10), SPEED)).toThrow(/--log 10 or --log e/);
    expect(() => read(against('log Ne', log), SPEED)).toThrow(/base 10 or e/);
    expect(read(against('Ne (cm-3)', log10), SPEED).warnings.join()).toMatch(/outside the range.*--log/);
    expectClean(read(against('Ne', log), { ...SPEED, log: 'e', unit: 'cm-3' }));
    expect(() => read(against('Ne', Number), { ...SPEED, log: '10' })).toThrow(/too large/);
  });

  it('settle what 5,477 means', () =>
    expect(read('x_m;log10 Ne (cm-3)\n0;5,000\n1;6,000').values).toEqual(Float64Array.of(1e11, 1e12)));

  it('are undone in a spectrum, where decibels are refused', () => {
    const spectrum = (text) => parseSpectrumTable(Buffer.from(text), 's');
    expect(spectrum('log10 q,log10 psd\n-3,22\n0,18')).toEqual({ wavenumbers: [1e-3, 1], values: [1e22, 1e18] });
    expect(() => spectrum('q,psd_dB\n1,220\n2,180')).toThrow(/decibels/);
  });
});

describe('what a column measures', () => {
  it.each([
    ['intensity', /"intensity" holds a signal's strength/],
    ['C/N0 (dB-Hz)', /signal's strength/],
    ['dN/N', /"dN\/N" holds a relative density/],
    ['ΔNe/Ne0', /relative/],
    ['relative density', /relative/],
    ['dNe (%)', /relative/],
    ['S4', /an index/],
    ['sigma_phi (rad)', /an index/],
    ['ROTI (TECU/min)', /an index or a rate/],
    ['Te', /another quantity/],
    ['value', /states no unit.*cm-3.*cycles.*TECU/],
    ['dNe', /states no unit/],
    ['Ne*1e-5 (cm-3)', /factor/],
  ])('refuses %s', (header, message) =>
    expect(() =>
      read(
        against(header, (n) => n / 1e5 - 3),
        SPEED,
      ),
    ).toThrow(message),
  );

  it.each([
    ['TEC (TECU)', 1],
    ['tec', 1],
    ['Absolute_STEC', 1],
    ['sTEC [10^16 el/m^2]', 1],
    ['TEC', 1e16],
  ])('takes %s as a phase, given a frequency', (header, size) => {
    const text = against(header, (n) => (n / 1e4) * size);
    expect(() => read(text, SPEED)).toThrow(/holds TEC.*--frequency/);
    const scan = read(text, { ...SPEED, frequency: 1575.42e6 });
    // One TECU advances L1 by 40.308 × 10^16 / f² = 0.16240 m, which is 5.3623 rad.
    expect(scan.values[9] / (DENSITY[9] / 1e4)).toBeCloseTo(-5.3623, 3);
    expect(scan.quantity).toBe('phase');
  });

  it.each([
    ['carrier_phase', 0],
    ['L1 phase', 0],
    ['L1C', 1.2e8],
    ['phase', 1.2e8],
  ])('asks for the unit of %s', (header, start) => {
    const text = against(header, (n) => start + n / 1e4);
    expect(() => read(text, SPEED)).toThrow(/--unit rad, --unit cycles/);
    expect(read(text, { ...SPEED, unit: 'cycles' }).values[0]).toBe((start + 30) * (2 * PI));
  });

  it('does not take a range for a density', () =>
    expect(() =>
      read(
        against('C1C', (n) => 2.2e7 + n),
        SPEED,
      ),
    ).toThrow(/states no unit/));

  it('takes a small phase as radians, with a warning', () => {
    const { values, warnings } = read(
      against('phase', (n) => n / 1e4),
      SPEED,
    );
    expect([values[0], ...warnings]).toEqual([30, expect.stringMatching(/taken as rad/)]);
  });
});

describe('cycle slips', () => {
  // A rough phase on a large Doppler shift that itself changes.
  const phase = (k) => 1.2e8 + 30 * k + 0.01 * k * k + 0.02 * Math.sin(k * k);
  const warningsOf = (value) =>
    read(
      against('phase (cycles)', (_, k) => value(k)),
      SPEED,
    ).warnings;

  it.each([1, -0.5, 1000])('of %d are reported with their line', (size) =>
    expect(warningsOf((k) => phase(k) + (k >= 120 ? size : 0))).toEqual([
      expect.stringMatching(/^scan.csv:122: .*cycle slip\. A slip/),
    ]),
  );

  it('are found across a gap, and counted', () => {
    const slipped = (k) => (k === 49 ? NaN : phase(k) + (k >= 50 ? 3 : 0) - (k >= 150 ? 1 : 0));
    expect(warningsOf(slipped).join()).toMatch(/^scan.csv:52: .* by 3 cycles.* 2 jumps in all; .* 152/);
  });

  it('are not seen in a phase that is merely rough, or has gaps', () => {
    expect(warningsOf((k) => (k % 50 > 40 ? NaN : phase(k)))).toEqual([]);
    expect(warningsOf((k) => phase(k) + (k > 80 && k < 140 ? Math.sin(k ** 3) : 0))).toEqual([]);
  });
});

describe('positions without a unit', () => {
  const along = (header, position) => table(`${header},Ne (cm-3)`, (n, k) => `${position(k)},${n}`);

  it.each([
    ['UT', (k) => (21 + k / 3600).toFixed(6), 'h'],
    ['time', (k) => (k / 3600).toFixed(7), 'h'],
    ['time', (k) => (k / 60).toFixed(5), 'min'],
    ['time', (k) => (738584.88 + k / 86400).toFixed(9), 'days'],
    ['t', (k) => (63.88 + k / 86400).toFixed(8), 'days'],
    ['time', (k) => 76_200_000 + 1000 * k, 'ms'],
    ['distance', (k) => 7.5 * k, 'km'],
  ])('asks about %s, in case %#', (header, position, alongUnit) => {
    const text = along(header, position);
    expect(() => read(text, SPEED)).toThrow(new RegExp(`states no unit.*--along-unit.* ${alongUnit}\\b`));
    expectClean(read(text, { ...SPEED, alongUnit }), 7500, 1e-4);
  });

  it.each([
    ['UT', (k) => clockOf(k).slice(3).join('')],
    ['time', (k) => clockOf(k).join('')],
    ['UT (hhmmss)', (k) => Number(clockOf(k).slice(3).join(''))],
    ['UT', (k) => 76_200 + k],
    ['time', (k) => 1_646_428_200 + k],
    ['seconds of day', (k) => 76_200 + k],
    ['datenum', (k) => 738584.88 + k / 86400],
    ['decimal hours', (k) => 21 + k / 3600],
    ['distance', (k) => 7500 * k],
  ])('reads %s, in case %#', (header, position) => expectClean(read(along(header, position), SPEED)));

  it.each([10, 16, 50, 80, 256, 1000])('takes %d samples a second as seconds', (rate) =>
    expectClean(
      read(
        along('time', (k) => (k / rate).toFixed(6)),
        SPEED,
      ),
      7500 / rate,
    ),
  );
});
