import fc from 'fast-check';
import { expect, it } from 'vitest';
import { mapPlot } from '../../formats/plots/grid-plot.js';
import { curveOutline } from '../../formats/plots/series.js';
import { PAPER_STYLE } from '../../formats/plots/surface.js';
import { plotsToSvg } from '../../formats/plots/svg.js';
import { ticksOf } from '../../formats/plots/ticks.js';
import { inWindow, WHOLE, zoomed } from '../../scenes/ui/zoom.js';
import { record } from './recording.js';

const GRAY = { colorMap: 'gray', range: [0, 1] };
const axis = (name, length, direction, start = 0, step = 1) => ({
  name,
  units: 'm',
  direction,
  values: Float64Array.from({ length }, (_, k) => start + k * step),
});

/** The row and column of the picture in which a map shows the last sample of its first axis and the first of its second. */
function cornerOf(axes) {
  const shape = axes.map(({ values }) => values.length);
  const values = new Float64Array(shape[0] * shape[1]);
  values[(shape[0] - 1) * shape[1]] = 1;
  const [{ indices, width }] = record(mapPlot({ values, axes, units: '1' }, 'value', GRAY)).images;
  const at = indices.findIndex((index) => index > 0);
  return [Math.floor(at / width), at % width];
}

it('draws east to the right, and up or north at the top, whichever way the axes run', () => {
  const [down, east, south] = [axis('x', 5, [1, 0, 0]), axis('y', 4, [0, 1, 0]), axis('z', 3, [0, 0, 1])];
  expect(cornerOf([east, south])).toEqual([0, 3]);
  expect(cornerOf([down, east])).toEqual([4, 0]);
  expect(cornerOf([axis('a', 4, [0, -1, 0]), axis('b', 3, [-0.8, 0, 0.6])])).toEqual([2, 0]);
  expect(cornerOf([axis('latitude', 5), axis('longitude', 4)])).toEqual([0, 0]);
  expect(cornerOf([axis('latitude', 5, undefined, 10, -1), axis('longitude', 4)])).toEqual([4, 0]);
  expect(cornerOf([axis('height', 5), axis('latitude', 4)])).toEqual([0, 0]);
});

it('puts each tick over the sample that it names, in kilometres', () => {
  const axes = [axis('x', 11, [1, 0, 0], 2000, 1000), axis('y', 21, [0, 1, 0], -30_000, 1000)];
  const { texts, images } = record(mapPlot({ values: new Float32Array(231), axes, units: '1' }, 'v', GRAY));
  const { left, top, width, height } = images[0].box;
  const tick = (name) => texts.find(({ text }) => text === name);
  expect(tick('−26').x).toBeCloseTo(left + (4.5 / 21) * width, 6);
  expect(tick('10').y).toBeCloseTo(top + (8.5 / 11) * height, 6);
  expect(width / height).toBeCloseTo(21 / 11, 6);
  expect([tick('x, down (km)'), tick('y, east (km)')]).not.toContain(undefined);
});

it('stretches a map that true proportions would leave a sliver, and leaves NaN blank', () => {
  const values = Float32Array.of(NaN, 5, 0, 1);
  const axes = [axis('x', 2, [1, 0, 0], 0, 100), axis('y', 2, [0, 1, 0])];
  const [{ box, indices, palette }] = record(mapPlot({ values, axes, units: '1' }, 'v', GRAY)).images;
  expect(box.width).toBeGreaterThan(300);
  expect([...indices].map((index) => palette[4 * index + 3])).toEqual([0, 255, 255, 255]);
});

it('shows the sky with north at the top, east at the right and the zenith in the middle', () => {
  const degrees = { label: '', units: 'deg', range: [0, 1] };
  const { area, project } = record({ x: degrees, y: degrees, isSky: true }).frame;
  const share = (...angles) => project(...angles).map((pixel, k) => (pixel - [area.left, area.top][k]) / area.width);
  expect([share(0, 0), share(90, 45), share(200, 90)].flat()).toEqual(
    [0.5, 0, 0.75, 0.5, 0.5, 0.5].map((v) => expect.closeTo(v, 9)),
  );
});

it('writes TEC in TECU, powers of ten in the title, and times as UTC', () => {
  const tec = ticksOf({ label: 'ΔTEC', units: 'm-2' }, [0, 2e17], 2);
  expect([tec.title, tec.ticks.at(-1)]).toEqual(['ΔTEC (TECU)', { value: 2e17, text: '20' }]);
  const density = ticksOf({ label: 'ΔN', units: 'm-3' }, [-3e11, 0], 3);
  expect([density.title, density.ticks[0]]).toEqual(['ΔN (10¹¹ m⁻³)', { value: -3e11, text: '−3' }]);
  const clock = ticksOf({ label: 'time', units: 's', epoch: Date.parse('2021-04-28T23:50:30Z') }, [0, 3600], 4);
  expect([clock.title, clock.ticks[0]]).toEqual(['UTC, from 2021-04-28', { value: 570, text: '00:00' }]);
});

it('keeps every fade and every gap of a long series in a short path', () => {
  const x = Float64Array.from({ length: 200_000 }, (_, k) => k / 2000);
  const y = x.map((_, k) => (k === 77_777 ? -40 : k > 150_000 && k < 160_000 ? NaN : Math.sin(k)));
  const outline = curveOutline({ x, y }, (a, b) => [a, b]);
  expect(outline.length).toBeLessThan(10_000);
  expect([outline.includes(' -40'), outline.match(/M/g).length]).toEqual([true, 2]);
});

it('keeps all text inside the picture and clear of other text, at any size and scale', () => {
  const range = fc.tuple(
    fc.integer({ min: -12, max: 20 }),
    fc.integer({ min: -999, max: 999 }),
    fc.integer({ min: 1, max: 999 }),
  );
  const sizes = [fc.integer({ min: 250, max: 900 }), fc.integer({ min: 170, max: 600 })];
  const property = fc.property(range, range, ...sizes, fc.boolean(), (a, b, width, height, hasBar) => {
    const [x, y] = [a, b].map(([power, start, span]) => [start, start + span].map((end) => end * 10 ** power));
    const plot = {
      title: 'A title that is far too long for any small picture, and then goes on for a good while longer',
      x: { label: 'y, east', units: 'm' },
      y: { label: 'ΔN', units: 'm-3' },
      series: ['first', 'second'].map((label, color) => ({ label, color, x, y })),
      colorBar: hasBar ? { colorMap: 'gray', range: y, label: 'phase', units: 'rad' } : undefined,
    };
    const { texts } = record(plot, width, height, { ...PAPER_STYLE, fontSize: 11 });
    for (const [k, one] of texts.entries()) {
      expect(one.left >= 0 && one.right <= width && one.top >= 0 && one.bottom <= height, one.text).toBe(true);
      const hit = texts
        .slice(0, k)
        .find((o) => o.left < one.right && one.left < o.right && o.top < one.bottom && one.top < o.bottom);
      expect(hit?.text, one.text).toBeUndefined();
    }
  });
  fc.assert(property, { seed: 16, numRuns: 200 });
});

it('zooms about the pointer, on logarithmic axes too, and never past the data', () => {
  const plot = {
    x: { label: 'q', units: '1', log: true, range: [1, 1e4] },
    y: { label: 'S', units: '1', log: true, range: [1, 100] },
  };
  const { x, y } = inWindow(plot, plot, zoomed(WHOLE, 2, [0.5, 0]));
  expect([...x.range, ...y.range]).toEqual([10, 1000, 1, 10].map((end) => expect.closeTo(end, 9)));
  expect(zoomed(zoomed(WHOLE, 4), 1, undefined, [9, -9])).toEqual([
    [0.75, 1],
    [0, 0.25],
  ]);
  expect(zoomed(zoomed(WHOLE, 4), 0.01)).toEqual(WHOLE);
});

it('keeps users’ text as text in SVG', () => {
  const text = '</text><script>&"\u0007';
  const plot = {
    title: text,
    x: { label: text, units: text },
    y: { label: 'y', units: '1' },
    series: [{ label: text, x: [1], y: [1], color: 0 }],
  };
  expect(plotsToSvg({ plots: [plot], title: text }).text).not.toMatch(/<script|&"|\p{Cc}/u);
});
