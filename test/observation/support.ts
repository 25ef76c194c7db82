// References for observations that share no geometry with them: WGS84 heights by bisection, and the `propagation`
// product on a 2-D screen as the snapshot.
import { ecefToPlace, topocentricFrame } from '../../src/geometry/earth.js';
import { axesNormalTo } from '../../src/geometry/projection.js';
import { gpsSeconds } from '../../src/geometry/time.js';
import { compute, createModel, densityAt } from '../../src/index.js';
import { skyDuring } from '../../src/links/sky-during.js';
import { motionOf } from '../../src/links/trajectory.js';
import { moved } from '../support/brute-force.js';

export const START = '2025-03-20T23:30:00Z';
export const SJC = { latitude: -23.21, longitude: -45.86, height: 600 };
export const TROMSO = { latitude: 69.58, longitude: 19.23, height: 0 };
export const LAYER = { height: 350e3, thickness: 100e3 };
export const CHAPMAN = { kind: 'chapman', peakDensity: 1e12, peakHeight: 350e3, scaleHeight: 50e3, mode: 'scale' };

export const structureWith = (S4, more = {}) => ({
  spectrum: { kind: 'scintillation', preset: 'moderate', S4, frequency: 'L1' },
  largestScale: 12_800,
  levels: 9,
  ...more,
});

/** A sky over São José dos Campos with straight field lines, which is the quickest. */
export const skyModel = (more = {}) =>
  createModel({
    site: { ...SJC, height: LAYER.height, date: START },
    layer: LAYER,
    field: { kind: 'parallel', theta: 70, phi: 75 },
    drift: [0, 100, 0],
    structure: structureWith(0.4),
    receivers: { sjc: SJC },
    sources: { geo: { latitude: 0, longitude: -20, height: 35_786e3 } },
    ...more,
  });

export const observe = (model, product, options = { threads: 1 }) =>
  compute(model, { kind: 'observation', start: START, ...product }, options);

/** The last axis of a quantity, at these leading indices. */
export const seriesOf = ({ values }, ...index) =>
  Array.from({ length: values.shape.at(-1) }, (_, k) => values.get(...index, k));

export const rms = (values) => Math.sqrt(values.reduce((sum, value) => sum + value * value, 0) / values.length);

/** The modulus of the difference of two fields, each given as an intensity and a phase. */
export const fieldDifference = ([i1, p1], [i2, p2]) =>
  Math.sqrt(Math.max(0, i1 + i2 - 2 * Math.sqrt(i1 * i2) * Math.cos(p1 - p2)));

/** The path of one link of a result, at a time since its start. Height must rise or fall steadily along the ray. */
export function pathOf(model, result, receiver, source, time) {
  const { start, duration } = result.attributes;
  const period = skyDuring(model.sky, start, duration);
  const [from, to] = [
    [period.receivers, 0, receiver],
    [period.sources, 1, source],
  ].map(([terminals, axis, index]) => {
    const { trajectory } = terminals.find(({ name }) => name === result.tec.axes[axis].labels[index]);
    return motionOf(trajectory, period.epoch).position(time);
  });
  const range = Math.hypot(...moved(to, from, -1));
  const toward = moved(to, from, -1).map((value) => value / range);
  const heightAt = (distance) => ecefToPlace(moved(from, toward, distance)).height;
  const reach = Math.min(range, 1e7);
  const [near, far] = [-0.5, 0.5]
    .map((side) => {
      let [low, high] = [0, reach];
      const height = model.config.layer.height + side * model.config.layer.thickness;
      for (let k = 0; k < 50; k++) {
        const middle = (low + high) / 2;
        if (heightAt(middle) < height === heightAt(0) < heightAt(reach)) low = middle;
        else high = middle;
      }
      return low;
    })
    .sort((a, b) => a - b);
  const frame = topocentricFrame(model.site);
  const distance = (near + far) / 2;
  const center = frame.fromEcef(moved(from, toward, distance));
  return {
    center,
    direction: moved(frame.fromEcef(from), center, -1).map((value) => value / distance),
    length: far - near,
    distance,
    sourceDistance: range < 1e9 ? range - distance : undefined,
    time: gpsSeconds(start) - gpsSeconds(model.site.date) + time,
  };
}

/** The intensity and phase of a snapshot, for each frequency. */
export async function snapshotOf(model, path, { frequencies, layers = 1, spacing = [6, 20] }) {
  const { center, direction, length, distance, sourceDistance, time } = path;
  const axes = axesNormalTo(direction, [...model.field.rotation.slice(0, 2), model.field.directionAt(center)]);
  const { intensity, phase } = await compute(
    model,
    {
      kind: 'propagation',
      screen: { kind: 'screen', center, direction, length, layers, axes, shape: [3, 3], spacing },
      times: { start: time, step: 1, count: 1 },
      ...{ distance, sourceDistance, frequencies },
    },
    { threads: 1 },
  );
  return frequencies.map((_, k) => [intensity.values.get(0, k, 1, 1), phase.values.get(0, k, 1, 1)]);
}

/** The errors of one link's field against the snapshot, for each frequency, at `count` scattered samples in view. */
export async function snapshotErrors(model, result, [receiver, source], count, options = {}) {
  const frequencies = [...result.intensity.axes[2].values];
  const inView = seriesOf(result.tec, receiver, source).flatMap((value, k) => (Number.isNaN(value) ? [] : [k]));
  const errors = frequencies.map(() => []);
  for (let n = 1; n <= count; n++) {
    const sample = inView[Math.floor(((n * 0.6180339887) % 1) * inView.length)];
    const path = pathOf(model, result, receiver, source, sample / result.attributes.rate);
    const snapshot = await snapshotOf(model, path, { frequencies, layers: result.attributes.layers, ...options });
    frequencies.forEach((_, k) => {
      const ours = [result.intensity, result.phase].map(({ values }) => values.get(receiver, source, k, sample));
      errors[k].push(fieldDifference(ours, snapshot[k]));
    });
  }
  return errors;
}

/** A polar orbit 600 km up, which passes 300 km east of São José dos Campos a minute after `START`. */
export const LOW_ORBIT = {
  orbits: [{ kind: 'sgp4', name: 'beacon', records: [[gpsSeconds(START), 14.89, 0, 90, 128.4, 0, 332.8, 0]] }],
};

/** Equation (3) by the midpoint rule, on the density at points. */
export function bruteForceTec(model, { center, direction, length, time }, step = 12) {
  const count = Math.ceil(length / step);
  const points = Array.from({ length: count }, (_, k) => moved(center, direction, length * ((k + 0.5) / count - 0.5)));
  const { density, totalDensity } = densityAt(model, points, { time });
  return [density, totalDensity].map(
    (values) => values && (values.reduce((sum, value) => sum + value) * length) / count,
  );
}
