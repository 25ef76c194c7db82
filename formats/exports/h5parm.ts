// An h5parm: the HDF5 tables of direction-dependent gains that LoSoTo and DP3 read. The layout is that of LoSoTo's h5parm.py.
import { allocate, sizeOf } from '../../src/arrays/boxes.js';
import type { Box, FloatArray } from '../../src/arrays/quantity.js';
import { phasePerTec, RADIANS_PER_DEGREE } from '../../src/base/constants.js';
import { calendarSeconds, leapSeconds } from '../../src/geometry/time.js';
import { celestialPosition } from '../../src/links/celestial.js';
import { listNames, type SkyPeriod, type Terminal } from '../../src/links/sky-during.js';
import { motionOf } from '../../src/links/trajectory.js';
import { dot, normalized, subtract } from '../../src/numerics/vector.js';
import { SOFTWARE } from '../hdf5/format.js';
import type { ExportPlan } from './draft.js';
import { checkOneWay, type Links, linksOf, selectLinks, skyOf } from './links.js';
import type { WriterOptions } from './options.js';
import { draftOf } from './pieces.js';
import { arrayType, compoundType, type Dataset, FLOAT_TYPES, type Group, hdf5Pieces, textType } from './plain-hdf5.js';
import { axisAsArray, firstValue, type Source, type SourceArray, TEC_UNIT } from './source.js';
import { listed, withPicks } from './subsets.js';

/** The sizes of the names in LoSoTo's two tables, in bytes. A longer name widens its table. */
const NAME_BYTES = { antenna: 16, source: 128 };
const MJD_ORIGIN = calendarSeconds(1858, 11, 17);
/** The h5parm's axes from the slowest to the fastest, each with our name for it. */
const AXES = { time: 'time', freq: 'frequency', ant: 'receiver', dir: 'source' };

const nameSize = (names: readonly string[], min = 0): number =>
  Math.max(min, ...names.map((name) => Buffer.byteLength(name) + 1));

const padded = (name: string, size: number): Buffer => Buffer.concat([Buffer.from(name)], size);

function namesDataset(names: readonly string[]): Dataset {
  const size = nameSize(names);
  return {
    type: textType(size),
    shape: [names.length],
    values: Buffer.concat(names.map((name) => padded(name, size))),
  };
}

/** A table of names, each with a vector of float32 values. */
function table(names: readonly string[], min: number, column: string, rows: readonly (readonly number[])[]): Dataset {
  const size = nameSize(names, min);
  const type = compoundType({ name: textType(size), [column]: arrayType(FLOAT_TYPES.float32, rows[0].length) });
  const cells = names.flatMap((name, k) => [padded(name, size), new Uint8Array(Float32Array.from(rows[k]).buffer)]);
  return { type, shape: [names.length], values: Buffer.concat(cells), attributes: { CLASS: 'TABLE', VERSION: '2.7' } };
}

function arrayDataset(array: SourceArray, order = [0], attributes?: Dataset['attributes']): Dataset {
  const shape = order.map((axis) => array.axes[axis].length);
  return { type: FLOAT_TYPES[array.precision], shape, values: { array, order }, attributes };
}

function mapped(array: SourceArray, change: (value: number) => number, precision = array.precision): SourceArray {
  function read(box: Box): FloatArray {
    const [values, result] = [array.read(box), allocate(precision, sizeOf(box.shape))];
    for (let k = 0; k < result.length; k++) result[k] = change(values[k]);
    return result;
  }
  return { ...array, precision, read };
}

/** The phase less that of the TEC. A reader applies both tables, and must not get the TEC's phase twice. */
function diffractivePhase({ arrays: { phase, tec }, frequencies }: Links): SourceArray {
  function read({ start, shape }: Box): FloatArray {
    const values = Float64Array.from(phase.read({ start, shape }));
    const path = tec.read({ start: start.toSpliced(2, 1), shape: shape.toSpliced(2, 1) });
    const [, , carriers, samples] = shape;
    for (let row = 0; row * samples < values.length; row++) {
      const [link, factor] = [Math.floor(row / carriers), phasePerTec(frequencies[start[2] + (row % carriers)])];
      for (let k = 0; k < samples; k++) values[row * samples + k] -= factor * path[link * samples + k];
    }
    return values;
  }
  return { ...phase, precision: 'float64', read };
}

/** A table of solutions. `values` is NaN where the source is out of view, and those entries get a weight of 0. */
function solutionTable(type: string, values: SourceArray, { start }: Links): Group {
  const ours = values.axes.map(({ name }) => name);
  const axes = Object.entries(AXES).filter(([, name]) => ours.includes(name));
  const order = axes.map(([, name]) => ours.indexOf(name));
  const attributes = { AXES: axes.map(([name]) => name).join() };
  const toMjdSeconds = (time: number): number =>
    start.whole - leapSeconds(start.whole + start.fraction + time) - MJD_ORIGIN + (start.fraction + time);
  const coordinates = order.map((k): Dataset => {
    const axis = values.axes[k];
    if (axis.labels) return namesDataset(axis.labels);
    return arrayDataset(axis.name === 'time' ? mapped(axisAsArray(axis), toMjdSeconds) : axisAsArray(axis));
  });
  const weights = mapped(values, (value) => Number(!Number.isNaN(value)), 'float32');
  return {
    attributes: { TITLE: type },
    members: {
      ...Object.fromEntries(axes.map(([name], k) => [name, coordinates[k]])),
      val: arrayDataset(values, order, attributes),
      weight: arrayDataset(weights, order, attributes),
    },
  };
}

/** The J2000 right ascension and declination, in radians. A satellite's are those that the first receiver sees at `time`. */
function directionOf({ trajectory }: Terminal, { epoch, receivers }: SkyPeriod, time: number): number[] {
  if (trajectory.kind === 'celestial')
    return [trajectory.rightAscension, trajectory.declination].map((degrees) => degrees * RADIANS_PER_DEGREE);
  const [to, from] = [trajectory, receivers[0].trajectory].map((each) => motionOf(each, epoch).position(time));
  const along = (rightAscension: number, declination: number): number =>
    dot(subtract(to, from), normalized(celestialPosition({ rightAscension, declination }, epoch)(time)));
  const [x, y, z] = [along(0, 0), along(90, 0), along(0, 90)];
  return [Math.atan2(-y, -x) + Math.PI, Math.atan2(z, Math.hypot(x, y))];
}

function motionWarnings({ receivers, sources }: SkyPeriod): string[] {
  const moving = [
    ...receivers.filter(({ trajectory }) => trajectory.kind !== 'fixed'),
    ...sources.filter(({ trajectory }) => trajectory.kind !== 'celestial'),
  ];
  if (moving.length === 0) return [];
  return [
    `an h5parm has one place for each antenna and one direction for each source, so those of ` +
      `${listNames(moving.map(({ name }) => name))} hold only at the first time. The gains follow the motion.`,
  ];
}

export function planH5parm(whole: Source, path: string, options: WriterOptions): ExportPlan {
  const chosen = selectLinks(whole, options, 'an h5parm');
  checkOneWay(chosen, 'an h5parm');
  // Readers search the frequencies, so they must rise.
  const { frequencies } = linksOf(chosen);
  const rising = [...frequencies.keys()].sort((a, b) => frequencies[a] - frequencies[b]);
  const links = linksOf(withPicks(chosen, 'frequency', listed(rising)));
  const sky = skyOf(chosen, links, 'an h5parm lists the directions of the sources');
  const time = firstValue(links.time);
  const places = sky.receivers.map(({ trajectory }) => motionOf(trajectory, sky.epoch).position(time));
  const directions = sky.sources.map((source) => directionOf(source, sky, time));
  const inTecUnits = mapped(links.arrays.path_tec, (tec) => tec / TEC_UNIT, 'float64');
  const members = {
    antenna: table(links.receivers, NAME_BYTES.antenna, 'position', places),
    source: table(links.sources, NAME_BYTES.source, 'dir', directions),
    tec000: solutionTable('tec', inTecUnits, links),
    ...(chosen.attributes.diffraction !== 0 && {
      amplitude000: solutionTable('amplitude', mapped(links.arrays.intensity, Math.sqrt, 'float64'), links),
      phase000: solutionTable('phase', diffractivePhase(links), links),
    }),
  };
  const root = { members: { sol000: { members, attributes: { h5parm_version: '1.0', software: SOFTWARE } } } };
  return { files: [{ path, ...draftOf(hdf5Pieces(root)) }], warnings: motionWarnings(sky) };
}
