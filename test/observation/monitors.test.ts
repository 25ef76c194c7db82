import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/base/input-error.js';
import { cachedMap } from '../../src/numerics/cached-map.js';
import { decorrelationLag, rotiOf, s4Of } from '../../src/observation/monitors.js';
import { entriesIn, samplesOf, timelineOf, wholeMinutesIn } from '../../src/observation/timeline.js';
import { detrended } from '../../src/propagation/detrending.js';
import { rms } from './support.js';

const sine = (count, period, mean, amplitude) =>
  Float32Array.from({ length: count }, (_, k) => mean + amplitude * Math.sin((2 * Math.PI * k) / period));
/** A fixed sequence that fills the unit interval evenly. */
const scattered = (n, stride = 0.6180339887) => (n * stride) % 1;

describe("a monitor's indices", () => {
  it('are those of a sine wave', () => {
    expect(s4Of(sine(3000, 100, 2, 1))).toBeCloseTo(Math.SQRT1_2 / 2, 6);
    expect(decorrelationLag(sine(30_000, 300, 2, 1))).toBeCloseTo((300 * Math.acos(1 / Math.E)) / (2 * Math.PI), 0);
    // One TECU with a period of 20 s changes by up to 2 sin(π/20) TECU in a second.
    expect(rotiOf(sine(3001, 1000, 5e16, 1e16), 50)).toBeCloseTo(120 * Math.sin(Math.PI / 20) * Math.SQRT1_2, 4);
  });

  it('have no decorrelation time where the samples cannot show one', () => {
    for (const intensity of [sine(100, 3, 2, 1), sine(100, 10, 1, 0)]) expect(decorrelationLag(intensity)).toBeNaN();
  });

  it('have a σφ from the first minute on, in spite of a steep trend', () => {
    const phase = Float64Array.from(sine(3000, 50, 0, 0.1), (value, k) => value + 0.2 * k);
    expect(rms(detrended(phase, 0.02, 3000))).toBeCloseTo(0.1 * Math.SQRT1_2, 3);
  });
});

it('counts a minute as whole exactly if all its samples are in view, at any rate', () => {
  for (let n = 1; n <= 300; n++) {
    const rate = [50, 1, 100 / 3, 7.77777, 0.2][n % 5];
    const timeline = timelineOf({ rate, duration: 600 });
    const pass = {
      rise: n % 3 ? 200 * scattered(n) : 60 * (n % 4),
      set: n % 7 ? 300 + 300 * scattered(n, 0.7548) : 600,
    };
    const [[first, end], [from, to]] = [entriesIn(timeline.samples, pass), wholeMinutesIn(timeline, pass)];
    for (let minute = 0; minute < 10; minute++) {
      const [start, stop] = samplesOf(timeline, [minute, minute + 1]);
      const [isWhole, isInView] = [minute >= from && minute < to, start >= first && stop <= end];
      // Below 1 Hz a minute must be in view for every second too.
      if (isWhole || rate >= 1) expect(isWhole, JSON.stringify({ rate, pass, minute })).toBe(isInView);
    }
  }
});

describe('a cached map', () => {
  const exact = ([x, y, z]) => {
    if (x > 90) throw new InputError('undefined here');
    return [Math.sqrt(100 - x) * y, Math.sin(z / 40), x, 0];
  };

  it('keeps its tolerance up to where the function ends, whatever was asked before', () => {
    const [map, other] = [0, 1].map(() => cachedMap(exact, [1e-3, 1e-6, 1e-6, 1], 128));
    const points = Array.from({ length: 200 }, (_, n) =>
      [0.8192, 0.671, 0.5497].map((stride) => 180 * scattered(n, stride) - 90),
    );
    for (const point of points) {
      expect(Math.abs(map(point)[0] - exact(point)[0])).toBeLessThan(2e-3);
      expect(Math.abs(map(point)[1] - exact(point)[1])).toBeLessThan(2e-6);
    }
    expect(points.toReversed().map(other).reverse()).toEqual(points.map(map));
    expect(() => map([95, 0, 0])).toThrow('undefined here');
  });
});
