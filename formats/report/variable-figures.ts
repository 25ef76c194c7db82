// Maps and curves of any stored variable.
import { formatCount } from '../../src/base/format.js';
import type { StoredVariable } from '../hdf5/output.js';
import { readCoastlines } from '../plots/assets.js';
import { withCoastlines } from '../plots/coastlines.js';
import { colorScaleFor, robustRange } from '../plots/color-scale.js';
import { defaultScale, mapPlot, namesOf, plotAxisOf } from '../plots/grid-plot.js';
import type { Series } from '../plots/plot.js';
import { PAPER_STYLE } from '../plots/surface.js';
import {
  axisNamed,
  coordinateAt,
  type Cut,
  type Cuts,
  describeCoordinate,
  describePlace,
  excerpt,
  layerCount,
  middle,
  one,
  spatialAxes,
  spread,
} from './excerpts.js';
import type { Figure } from './section.js';
import { isChosen } from './subset.js';

export const MAX_CURVES = PAPER_STYLE.colors.length;
const MAP_SIDE = 1024;
/** For all of a plot's curves together. */
const CURVE_POINTS = 2 ** 18;
/** Single fades can still be told apart in this many samples. At 50 Hz they last a minute. */
const FADING_POINTS = 3000;

/** The axes that a curve runs along if the variable has no spatial one, in order of preference. */
const CURVE_AXES = [
  'wavenumber',
  'striation',
  'receiver_time',
  'time',
  'epoch',
  'minute',
  'seed',
  'frequency',
  'source',
];

const titleOf = (variable: StoredVariable, cuts: Cuts): string =>
  [namesOf(variable.name)[0], ...describePlace(variable, cuts)].join(', ');

function captionOf(variable: StoredVariable, cuts: Cuts): string {
  const parts = Object.entries(cuts).map(([axis, { start, count, step }]) => {
    const [length, { name }] = [variable.shape[Number(axis)], variable.axes[Number(axis)]];
    const all = `${formatCount(length)} samples on ${name}`;
    if (count === length) return `all ${all}`;
    if (step > 1) return `one in ${formatCount(step)} of the ${all}`;
    return `the ${start === 0 ? 'first' : 'middle'} ${formatCount(count)} of the ${all}`;
  });
  return `Shows ${parts.join(', and ')}.`;
}

export function mapFigure(variable: StoredVariable, shown: readonly number[]): Figure {
  const max = MAP_SIDE / Math.max(1, Math.sqrt(layerCount(variable) / 16));
  // Thinning would lose the fades and foci of an intensity, so its middle is shown unless a window was asked for.
  const cutOf = (axis: number): Cut =>
    (variable.name === 'intensity' && !isChosen(variable.axes[axis]) ? middle : spread)(variable.shape[axis], max);
  const cuts = Object.fromEntries(shown.map((axis) => [axis, cutOf(axis)]));
  const quantity = excerpt(variable, cuts);
  const map = mapPlot(
    { ...quantity, values: quantity.values.data },
    namesOf(variable.name)[1],
    defaultScale(variable.name, quantity.values.data),
  );
  const plot = map.y.label === 'latitude' ? withCoastlines(map, readCoastlines()) : map;
  return {
    name: `${variable.name} ${quantity.axes.map(({ name }) => name).join(quantity.axes[0].direction ? '' : ' ')}`,
    plots: [{ title: titleOf(variable, cuts), ...plot }],
    caption: captionOf(variable, cuts),
  };
}

function curveCut({ name, shape, axes }: StoredVariable, axis: number, curves: number): Cut {
  const isFading = name === 'intensity' || axes[axis].name === 'receiver_time';
  if (!isFading || isChosen(axes[axis])) return spread(shape[axis], CURVE_POINTS / curves);
  const cut = middle(shape[axis], FADING_POINTS);
  return axes[axis].direction ? cut : { ...cut, start: 0 };
}

/** The variable along one axis. Unless that is spatial, there is a curve for each source, receiver or frequency. */
export function curveFigure(variable: StoredVariable, along: number): Figure {
  const { name, shape, axes } = variable;
  const isSpatial = spatialAxes(variable).includes(along);
  const families = isSpatial ? [] : ['source', 'receiver', 'frequency'].map((family) => axisNamed(variable, family));
  const family = families.find((axis) => axis !== along && shape[axis] > 1);
  const count = family === undefined ? 1 : shape[family];
  const drawn = Math.min(count, 4 * MAX_CURVES);
  const cuts = { [along]: curveCut(variable, along, drawn) };
  const inDecibels = name.endsWith('intensity') && !isSpatial;
  const isDiscrete = ['seed', 'frequency', 'source', 'striation'].includes(axes[along].name);
  const curve = (member: number): Series => {
    const quantity = excerpt(variable, family === undefined ? cuts : { ...cuts, [family]: one(member) });
    const { data } = quantity.values;
    return {
      label:
        family === undefined ? undefined : describeCoordinate(axes[family], coordinateAt(variable, family, member)),
      x: axes[along].labels
        ? data.map((_, k) => k)
        : quantity.axes.find((axis) => axis.name === axes[along].name)!.values,
      y: inDecibels ? data.map((value) => 10 * Math.log10(value)) : data,
      color: member,
      style: isDiscrete ? 'dots' : data.length > 200 ? 'thin' : 'line',
    };
  };
  const series = Array.from({ length: drawn }, (_, member) => curve(member));
  const log = axes[along].name === 'wavenumber';
  const plot = {
    title: titleOf(variable, family === undefined ? cuts : { ...cuts, [family]: one(0) }),
    x: { ...plotAxisOf(axes[along]), log, isWhole: axes[along].name === 'seed' },
    y: { label: namesOf(name)[1], units: inDecibels ? 'dB' : variable.units, log },
    series: series.filter(({ y }) => Array.from(y).some(Number.isFinite)),
  };
  const leftOut =
    count > series.length ? ` Only the first ${series.length} of ${formatCount(count)} curves are drawn.` : '';
  return {
    name: isSpatial ? `${name} ${axes[along].name}` : name,
    plots: [plot],
    caption: captionOf(variable, cuts) + leftOut,
  };
}

/** Gives maps of one variable the same colours, with a range that takes in all of theirs. Logarithmic ones keep their own. */
function onOneScale(figures: readonly Figure[]): Figure[] {
  if (figures.some(({ plots }) => plots[0].colorBar!.log)) return [...figures];
  const ends = figures.flatMap(({ plots: [{ image }] }) => robustRange(image!.values));
  const scale = colorScaleFor(ends);
  return figures.map(({ plots: [plot], ...rest }) => ({
    ...rest,
    plots: [{ ...plot, colorBar: { ...plot.colorBar!, ...scale } }],
  }));
}

/** A map of a plane, the three middle planes of a volume, or else curves. Axes of one sample do not count. */
export function variableFigures(variable: StoredVariable): Figure[] {
  const isLong = (axis: number): boolean => variable.shape[axis] > 1;
  const long = spatialAxes(variable).filter(isLong);
  if (long.length === 3) return onOneScale([2, 1, 0].map((fixed) => mapFigure(variable, long.toSpliced(fixed, 1))));
  if (long.length === 2) return [mapFigure(variable, long)];
  const along = long[0] ?? CURVE_AXES.map((name) => axisNamed(variable, name)).find(isLong);
  return [curveFigure(variable, along ?? variable.shape.length - 1)];
}
