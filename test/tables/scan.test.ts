import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseScan } from '../../formats/tables/scan.js';

const COUNT = 80;
/** cm-3, with two decimals. */
const DENSITY = Array.from({ length: COUNT }, (_, k) => Math.round(3e7 + 4e5 * Math.sin(k / 5) + 1234 * k) / 100);
const rows = (row) => DENSITY.map(row).join('\n');
const CLEAN = `distance_km,Ne_cm-3\n${rows((n, k) => `${k * 0.25},${n}`)}\n`;
const european = (delimiter) => CLEAN.replaceAll(',', delimiter).replaceAll('.', ',');
const read = (text, options = {}) =>
  parseScan(typeof text === 'string' ? Buffer.from(text) : text, 'scan.csv', options);
const withRow = (row, text) =>
  CLEAN.split('\n')
    .with(row + 1, text)
    .join('\n');

function expectScan(scan, { spacing = 250, missing = [], tolerance = 1e-6 } = {}) {
  expect(Math.abs(scan.spacing / spacing - 1)).toBeLessThan(tolerance);
  expect(Array.from(scan.values, Math.round)).toEqual(
    DENSITY.map((n, k) => (missing.includes(k) ? NaN : Math.round(n * 1e6))),
  );
}

describe('ways of saving one scan', () => {
  it.each([
    ['commas', CLEAN],
    ['semicolons', CLEAN.replaceAll(',', ';')],
    ['tabs', CLEAN.replaceAll(',', '\t')],
    [
      'aligned spaces',
      `  Distance (km)   Ne (cm^-3)\n${rows((n, k) => `${String(k * 0.25).padStart(9)} ${String(n).padStart(14)}`)}`,
    ],
    ['a comma and a space', CLEAN.replaceAll(',', ', ')],
    ['decimal commas and semicolons', european(';')],
    ['decimal commas and tabs', european('\t')],
    ['decimal commas and spaces', european(' ')],
    ['quoted decimal commas', european('","').replace(/^.+$/gm, '"$&"')],
    [
      'thousands separators',
      `x [km];Ne [1/cm³]\n${rows((n, k) => `${k * 0.25};${n.toLocaleString('de')}`.replace(/^(\d+)\./, '$1,'))}`,
    ],
    ['a byte-order mark and CRLF', `\uFEFF${CLEAN.replaceAll('\n', '\r\n')}`],
    ['UTF-16', Buffer.from(`\uFEFF${CLEAN}`, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\uFEFF${CLEAN}`, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(`Tromsø\n${CLEAN.replace('Ne_cm-3', 'Ne (1/cm³)')}`, 'latin1')],
    [
      'titles, comments and empty rows',
      `Pass 12, orbit 4411\nsep=,\n\n# note\n${CLEAN.replace('\n2,', '\n\n,\n% more\n2,')}\n,\nEnd of data\n`,
    ],
    ['a title with numbers over spaces', `Orbit 4411 of 2024\n${CLEAN.replaceAll(',', ' ')}`],
    ['a commented header', `# made up\n# ${CLEAN.replaceAll(',', ' ')}`],
    ['a repeated header', CLEAN.replace('\n10,', '\ndistance_km,Ne_cm-3\n10,')],
    ['capitals', CLEAN.toUpperCase()],
    ['a row of units', CLEAN.replace('distance_km,Ne_cm-3', 'Distance,Electron density\nkm,cm-3')],
    ['closing delimiters', CLEAN.replaceAll('\n', ',\n')],
    [
      'an index and other columns',
      `,probe,Ne_error,density (m-3),distance (m)\n${rows((n, k) => `${k},A,3,${n}e6,${250 * k}`)}`,
    ],
    [
      'falling distance',
      `dist_km,ne_cc\n${DENSITY.map((n, k) => `${k * 0.25},${n}`)
        .reverse()
        .join('\n')}`,
    ],
    ['Fortran exponents', `x/km n/m^3\n${rows((n, k) => `${k * 0.25} ${n}D+06`)}`],
  ])('%s', (_, text) => expectScan(read(text)));

  it('reads any mix of delimiter, decimal mark, quoting, title and line end', () => {
    const pick = fc.constantFrom;
    const ways = [
      pick(',', ';', '\t', '  '),
      pick('.', ','),
      fc.boolean(),
      pick('', 'Scan 7\n', '# a, b; c\n\n'),
      pick('\n', '\r\n', '\r'),
    ] as const;
    fc.assert(
      fc.property(...ways, (delimiter, mark, quoted, title, end) => {
        const cell = (text) =>
          quoted || (mark === ',' && delimiter === ',') ? `"${text.replace('.', mark)}"` : text.replace('.', mark);
        const lines = CLEAN.trim()
          .split('\n')
          .map((line) => line.split(',').map(cell).join(delimiter));
        expectScan(read(`${title}${lines.join('\n')}`.replaceAll('\n', end)));
      }),
      { seed: 1 },
    );
  });
});

describe('gaps', () => {
  it.each(['', 'NaN', 'n/a', '#N/A', '-9999', '-999.9', '99999999', '0', '-1e31', '9.96921e36'])(
    'takes %j as missing',
    (cell) => {
      expectScan(read(withRow(7, `1.75,${cell}`)), { missing: [7] });
    },
  );

  it('finds absent rows by their distance', () => expectScan(read(withRow(30, '')), { missing: [30] }));

  it('takes a stated fill value, and says so', () => {
    const scan = read(withRow(7, '1.75,-5'), { fill: [-5] });
    expectScan(scan, { missing: [7] });
    expect(scan.notes.join()).toMatch(/-5 as a fill value/);
  });

  it('keeps 0 and -999 where the series passes through them', () => {
    const scan = read(`dn_m-3\n${rows((_, k) => 111 * (k - 40))}`, { spacing: 1 });
    expect([scan.values[31], scan.values[40]]).toEqual([-999, 0]);
  });

  it('keeps the longer of two passes far apart', () => {
    const scan = read(`${CLEAN}9000,1\n9000.25,2\n`);
    expectScan(scan);
    expect(scan.notes.join()).toMatch(/lines 2 to 81/);
  });
});

describe('times', () => {
  const start = Date.UTC(2024, 0, 31, 23, 59, 58);
  const iso = (k, step = 500) => new Date(start + k * step).toISOString();
  const local = (k) => iso(k).replace(/(\d+)-(\d+)-(\d+)T(.*)Z/, '$3/$2/$1 $4');
  it.each([
    ['seconds', `time (s),Ne\n${rows((n, k) => `${k / 2},${n}`)}`],
    ['hours', `UT_hours,Ni\n${rows((n, k) => `${12 + k / 7200},${n}`)}`],
    ['ICON', `Epoch,ICON_L27_Ion_Density\n${rows((n, k) => `${start + 500 * k},${n}`)}`],
    ['ISO 8601 over midnight', `Timestamp,N_ion\n${rows((n, k) => `${iso(k)},${n}`)}`],
    ['a date and a time between spaces', `Time Ne\n${rows((n, k) => `${iso(k).replace('T', ' ')} ${n}`)}`],
    ['day-first dates', `Time;Ne\n${rows((n, k) => `${local(k)};${n}`.replaceAll('.', ','))}`],
    ['a bare clock', `UTC,Ne\n${rows((n, k) => `${iso(k).slice(11, -1)},${n}`)}`],
  ])('reads %s', (_, text) => {
    expectScan(read(text, { speed: 500 }));
    expect(() => read(text)).toThrow(/--speed/);
  });

  it("takes Swarm's speed from its positions, and 16 Hz from timestamps rounded to 1 ms", () => {
    const latitude = (k) => (-10 + (((k / 16) * 7600) / 6_830_000) * (180 / Math.PI)).toFixed(6);
    const scan = read(
      `Timestamp,Latitude,Longitude,Radius,Spacecraft,Density\n${rows((n, k) => `${iso(k, 62.5)},${latitude(k)},179.99,6830000,A,${n}`)}`,
    );
    expectScan(scan, { spacing: 475, tolerance: 3e-4 });
    expect(scan.unit).toBe('cm-3');
    expect(scan.spacingSource).toMatch(/latitude/);
  });
});

describe('what is ambiguous is named', () => {
  it.each([
    ['decimal commas between commas', CLEAN.replaceAll('.', ','), /scan.csv:3: .*decimal commas/],
    ['1,234', `x_m;ne_m3\n${rows((_, k) => `${k};1,${200 + k}`)}`, /thousands.*--decimal/],
    ['a word among the numbers', withRow(40, '10,oops'), /scan.csv:42: "oops"/],
    ['a word in the first row', withRow(0, '0,oops'), /scan.csv:2: "oops"/],
    ['a word at the start of the first row', withRow(0, 'about 0,1'), /scan.csv:2: "about 0"/],
    ['no unit', CLEAN.replace('Ne_cm-3', 'density'), /--unit/],
    ['an unknown unit', CLEAN.replace('_km', ' (miles)'), /miles/],
    ['two densities', `x_m,Ne,Ni\n${rows((n, k) => `${k},${n},${n}`)}`, /"Ne", "Ni".*--column/],
    ['no spacing', `Ne\n${rows((n) => n)}`, /--spacing/],
    ['uneven steps', `x_m,Ne\n${rows((n, k) => `${k + 0.45 * (k % 3)},${n}`)}`, /unevenly/],
    ['times cut to the second', `t,Ne\n${rows((n, k) => `${k >> 1},${n}`)}`, /more digits/],
    ['a wrapped phase', `x_m,phase\n${rows((_, k) => `${k},${((k / 3) % (2 * Math.PI)) - Math.PI}`)}`, /wrapped/],
    ['an empty file', '', /no rows/],
    ['a binary file', Buffer.from([0x50, 0x4b, 3, 4, 0, 0]), /not a text file/],
  ])('%s', (_, text, message) => expect(() => read(text)).toThrow(message));

  it('takes the answers, and notes where they overrule the file', () => {
    expectScan(read(`a,b,c\n${rows((n) => `1,${n},2`)}`, { column: 'B', unit: 'cm-3', spacing: 250, along: 'none' }));
    expectScan(read(rows((n) => String(n).replace('.', ',')).replace(/^/, 'Ne\n'), { spacing: 250 }));
    expect(read(CLEAN, { unit: 'm-3', spacing: 3 }).notes.join()).toMatch(/says cm-3.*steps by 250 m/);
    expect(() => read(CLEAN, { column: 'Ne_cm3x' })).toThrow(/no column/);
  });
});
