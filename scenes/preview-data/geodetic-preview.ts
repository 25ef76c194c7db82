// The preview of a geodetic grid: a map that is laid on the Earth, or a vertical section.
import { range } from 'd3-array';
import type { Quantity } from '../../src/arrays/quantity.js';
import type { Model } from '../../src/model/model.js';
import type { EvenAxis, GeodeticConfig } from '../../src/sampling/geodetic.js';
import type { GeodeticPlane } from '../objects/ground-map.js';
import { computeAs } from './frame-sources.js';
import { emptyFrame, skyOutline, type SkySource } from './sky-preview.js';
import type { SkyFrame, SkyPreview } from './sky-types.js';
import { stepsFor, thinningNote } from './thinning.js';

const MAX_TIMES = 24;

/** Every `every`-th entry of an axis. */
const thinned = ({ start, step, count }: EvenAxis, every: number): EvenAxis => ({
  start,
  step: step * every,
  count: Math.ceil(count / every),
});

function planeOf(name: string, { values, axes, units }: Quantity, shown: readonly string[]): GeodeticPlane {
  const kept = axes
    .filter((axis) => shown.includes(axis.name))
    .map((axis) => ({ name: axis.name, units: axis.units, values: [...axis.values] }));
  return { name, units, axes: kept, values: Float32Array.from(values.data) };
}

type AxisName = 'height' | 'latitude' | 'longitude';

/** A grid with one latitude or one longitude is a section, and shows its density. Any other shows its TEC, if it has one. */
function viewOf({ height, latitude, longitude, tecHeights }: GeodeticConfig): [variable: string, shown: AxisName[]] {
  const isSection = height.count > 1 && Math.min(latitude.count, longitude.count) === 1;
  if (isSection) return ['density', ['height', latitude.count === 1 ? 'longitude' : 'latitude']];
  return [tecHeights ? 'tec' : 'density', ['latitude', 'longitude']];
}

export async function geodeticPreview(
  model: Model,
  name: string,
  product: GeodeticConfig,
  source: SkySource,
): Promise<SkyPreview> {
  const { samples, stored, ...options } = source;
  const allTimes = product.times ?? { start: 0, step: 1, count: 1 };
  const timeStep = Math.ceil(allTimes.count / MAX_TIMES);
  const times = range(0, allTimes.count, timeStep).map((index) => allTimes.start + index * allTimes.step);
  const [plain, shown] = viewOf(product);
  const variable = model.config.background ? `total_${plain}` : plain;
  const shape = shown.map((axis) => product[axis].count);
  const steps = stepsFor(shape, Math.max(1, Math.floor(samples / times.length)));

  async function quantityAt(index: number): Promise<Quantity> {
    if (stored) {
      const { axes, read } = stored.variables[variable];
      const places = axes.map((axis) => shown.indexOf(axis.name as AxisName));
      const start = axes.map((axis) => (axis.name === 'time' ? index * timeStep : 0));
      return read(
        { start, shape: places.map((k) => shape[k] ?? 1) },
        places.map((k) => steps[k] ?? 1),
      );
    }
    // The TEC does not depend on the grid's own heights, so a map needs only one of them.
    const grid = { height: { ...product.height, count: 1 }, times: { start: times[index], step: 1, count: 1 } };
    const axes = Object.fromEntries(shown.map((axis, k) => [axis, thinned(product[axis], steps[k])]));
    const result = await computeAs(model, name, { ...product, ...grid, ...axes }, options);
    const key = variable.replace(/_(.)/, (_, letter: string) => letter.toUpperCase());
    return (result as unknown as Record<string, Quantity>)[key];
  }

  const frames: SkyFrame[] = [];
  for (const [k, time] of times.entries())
    frames.push({ ...emptyFrame(time), map: planeOf(variable, await quantityAt(k), shown) });
  const outline = skyOutline(model, name, 'geodetic', times);
  return { ...outline, frames, notes: [thinningNote(shape, steps, samples), ...outline.notes] };
}
