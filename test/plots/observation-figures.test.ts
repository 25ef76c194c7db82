// These use a made-up product whose values are functions of their indices, so that it can be far larger than memory.
import ndarray from 'ndarray';
import { expect, it } from 'vitest';
import { withCoastlines } from '../../formats/plots/coastlines.js';
import { readCoastlines } from '../../formats/plots/assets.js';
import { figuresOf } from '../../formats/report/plot-file.js';
import { record } from './recording.js';

const UNITS = 'seconds since 2021-04-28T22:00:00Z';
const MINUTES = 600;
const even = (name, length, step) => ({ name, units: UNITS, length, at: (k) => k * step });
const named = (name, labels) => ({ name, units: '1', length: labels.length, labels, at: (k) => k });
const LINK = [named('receiver', ['sjc', 'east']), named('source', ['G05', 'G12', 'G30'])];
const FREQUENCY = { name: 'frequency', units: 'Hz', length: 2, at: (k) => [1575.42e6, 1227.6e6][k] };
const [TIME, EPOCH, MINUTE] = [
  even('time', MINUTES * 3000, 0.02),
  even('epoch', MINUTES * 60, 1),
  even('minute', MINUTES, 60),
];

let valuesRead = 0;

function variable(name, units, layout, valueAt) {
  const axisOf = ({ at, length, ...rest }, start = 0, count = length, step = 1) => ({
    ...rest,
    get values() {
      return Float64Array.from({ length: count }, (_, k) => at(start + k * step));
    },
  });
  function read({ start, shape: box }, step = box.map(() => 1)) {
    const shape = box.map((length, k) => Math.ceil(length / step[k]));
    const values = ndarray(new Float64Array(shape.reduce((a, b) => a * b)), shape);
    const indices = (at) => shape.map((length, k) => start[k] + (Math.floor(at / values.stride[k]) % length) * step[k]);
    values.data.forEach((_, at) => (values.data[at] = valueAt(...indices(at))));
    valuesRead += values.size;
    return { values, units, axes: layout.map((axis, k) => axisOf(axis, start[k], shape[k], step[k])) };
  }
  return [
    name,
    { name, units, shape: layout.map(({ length }) => length), axes: layout.map((axis) => axisOf(axis)), read },
  ];
}

/** G30 sets after an hour. The worst minute is the 437th, on the link from east to G12. */
const seen = (source, minute, value) => (source === 2 && minute >= 60 ? NaN : value);
const s4At = (r, s, f, m) => seen(s, m, r === 1 && s === 1 && m === 437 ? 0.9 : 0.1 + 0.1 * s + 0.05 * f);
const product = {
  name: 'night',
  kind: 'observation',
  attributes: { diffraction: 1 },
  variables: Object.fromEntries([
    variable('intensity', '1', [...LINK, FREQUENCY, TIME], (r, s, f, k) =>
      seen(s, k / 3000, 10 ** (r + s / 10 + f / 100)),
    ),
    variable('phase', 'rad', [...LINK, FREQUENCY, TIME], (r, s, f, k) => seen(s, k / 3000, k)),
    variable('tec', 'm-2', [...LINK, TIME], (r, s, k) => seen(s, k / 3000, 1e15 * s)),
    variable('azimuth', 'degree', [...LINK, EPOCH], (r, s, k) => seen(s, k / 60, 100 * s)),
    variable('elevation', 'degree', [...LINK, EPOCH], (r, s, k) => seen(s, k / 60, 20 + k / 600)),
    ...['s4', 'sigma_phi'].map((name) => variable(name, '1', [...LINK, FREQUENCY, MINUTE], s4At)),
    variable('expected_s4', '1', [...LINK, FREQUENCY, MINUTE], (r, s, f, m) => seen(s, m, 0.5 + s)),
    variable('roti', 'TECU/min', [...LINK, MINUTE], (r, s, m) => seen(s, m, 1)),
  ]),
};
const plotsOf = (options) => figuresOf({}, product, options).flatMap(({ plots }) => plots);

it('finds the most disturbed minute of ten hours, and reads under a fiftieth of the file', () => {
  valuesRead = 0;
  const [sky, s4, series] = plotsOf({});
  expect(valuesRead).toBeLessThan((5 * 6 * TIME.length) / 50);
  expect([series.title, s4.band.range]).toEqual(['Intensity, east, G12', [437 * 60, 438 * 60]]);
  expect(series.series.map(({ label, y }) => [label, +y[0].toFixed(6)])).toEqual([
    ['1575.42 MHz', 11],
    ['1227.6 MHz', 11.1],
  ]);
  expect(record(series).texts.map(({ text }) => text)).toContain('05:17:30');
  // At 437.5 minutes G12 stands at an elevation of 63.75°, and a dot covers one degree.
  const { x, y, values } = sky.series.filter((each) => each.values)[1];
  const worst = values.indexOf(0.9);
  expect([sky.title, x[worst], Math.abs(y[worst] - 63.25) < 0.6]).toEqual(['The sky, east, 1575.42 MHz', 100, true]);
});

it('sets each link’s S4 beside its own expected S4, in the middle of each minute', () => {
  const panels = plotsOf({ figure: 's4', at: { receiver: 'sjc', frequency: 'L2', time: '22:30..23:30' } });
  expect(panels.map(({ title }) => title)).toEqual(['G05', 'G12', 'G30']);
  const [expected, measured] = panels[2].series;
  expect([measured.x[0], measured.x.length, expected.y[0], measured.y[29], measured.y[30]]).toEqual([
    1830,
    61,
    2.5,
    expect.closeTo(0.35, 9),
    NaN,
  ]);
});

it('shows the minute from a time of day, past midnight too, and refuses a link that is out of view', () => {
  const [phase] = plotsOf({ variable: 'phase', at: { receiver: 'sjc', source: 'g05', time: '0:15' } });
  expect([phase.title, phase.series[0].y[0], phase.series[0].y.length]).toEqual([
    'Unwrapped phase, sjc, G05',
    135 * 3000,
    3001,
  ]);
  expect(() => plotsOf({ at: { source: 'G30', time: '01:00' } })).toThrow(/no link in view/);
  expect(() => plotsOf({ at: { source: 'G13' } })).toThrow(/Did you mean "G12"/);
  expect(() => plotsOf({ at: { time: '2021-04-30T00:00Z' } })).toThrow(/22:00:00 UTC to 07:59:59 UTC/);
});

it('draws the same coasts on a map whose longitudes run past 180°', () => {
  const coastsOf = (range) => withCoastlines({ x: { range }, y: { range: [-30, -10] } }, readCoastlines()).series[0];
  const [west, east] = [coastsOf([-60, -30]), coastsOf([300, 330])];
  expect(east.x.map((longitude) => longitude - 360)).toEqual(
    west.x.map((longitude) => (Number.isNaN(longitude) ? NaN : expect.closeTo(longitude, 9))),
  );
  // Cabo Frio, near Rio de Janeiro.
  expect(Math.min(...west.x.map((longitude, k) => Math.hypot(longitude + 42, west.y[k] + 22.9) || 99))).toBeLessThan(
    0.3,
  );
});
