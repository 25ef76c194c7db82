// OSKAR's external TEC screen: a FITS cube of TECU, east along NAXIS1, north along NAXIS2 and time along NAXIS3.
// OSKAR takes pixel floor(n/2), counted from 0, to lie over the array, and reads neither CRPIX nor a step's sign.
import { allocate, sizeOf } from '../../src/arrays/boxes.js';
import type { Box, FloatArray } from '../../src/arrays/quantity.js';
import { formatLength, formatVector } from '../../src/base/format.js';
import { InputError } from '../../src/base/input-error.js';
import { dot, type Vector3 } from '../../src/numerics/vector.js';
import { SOFTWARE } from '../hdf5/format.js';
import type { Draft } from './draft.js';
import { keepAxes, onlyArray } from './format-limits.js';
import { byteLength, draftOf } from './pieces.js';
import {
  describeKind,
  firstValue,
  type Source,
  type SourceArray,
  type SourceAxis,
  stepOf,
  TEC_UNIT,
} from './source.js';
import { atIndex } from './subsets.js';

/** A FITS file is made of records of this many bytes. */
const RECORD = 2880;
const EAST: Vector3 = [0, 1, 0];
const NORTH: Vector3 = [0, 0, -1];

function tecOf(source: Source): SourceArray {
  if (source.kind !== 'screen') {
    throw new InputError(
      `.fits is a TEC screen for OSKAR, but ${source.name} is ${describeKind(source)}. Export a screen, or use .mat or .npy.`,
    );
  }
  const tec = source.isChosen ? onlyArray(source, '.fits') : source.arrays.find(({ name }) => name === 'tec')!;
  if (tec.units === 'm-2') return tec;
  throw new InputError(`.fits holds TEC, from which OSKAR makes the phase, and not ${tec.name}. Leave out --variable.`);
}

/** The TEC of the whole path, in TECU. OSKAR has one thin screen, so the layers are added. */
function sumOfLayers(tec: SourceArray): SourceArray {
  const count = tec.axes.find(({ name }) => name === 'layer')?.length ?? 1;
  const layers = Array.from({ length: count }, (_, k) => atIndex(tec, 'layer', k));
  function read(box: Box): FloatArray {
    const sum = new Float64Array(sizeOf(box.shape));
    for (const layer of layers) {
      const values = layer.read(box);
      for (let k = 0; k < sum.length; k++) sum[k] += values[k] / TEC_UNIT;
    }
    return tec.precision === 'float64' ? sum : new Float32Array(sum);
  }
  return { ...layers[0], read };
}

/** Reverses an axis about sample floor(n/2). If n is even, no sample lands on the first pixel, so it repeats the second. */
function mirrored(array: SourceArray, axis: number): SourceArray {
  const { length } = array.axes[axis];
  const sourceOf = (pixel: number): number => Math.min(length - 1, 2 * Math.floor(length / 2) - pixel);
  function read({ start, shape }: Box): FloatArray {
    const [first, last] = [sourceOf(start[axis] + shape[axis] - 1), sourceOf(start[axis])];
    const values = array.read({ start: start.with(axis, first), shape: shape.with(axis, last - first + 1) });
    const [result, inner] = [allocate(array.precision, sizeOf(shape)), sizeOf(shape.slice(axis + 1))];
    for (let outer = 0, at = 0; at < result.length; outer++) {
      for (let pixel = start[axis]; pixel < start[axis] + shape[axis]; pixel++) {
        const from = (outer * (last - first + 1) + sourceOf(pixel) - first) * inner;
        for (let k = 0; k < inner; k++) result[at++] = values[from + k];
      }
    }
    return result;
  }
  return { ...array, read };
}

function findAxes({ axes }: SourceArray, { name }: Source): number[] {
  const spatial = axes.filter(({ direction }) => direction);
  if (spatial.length !== 2) {
    throw new InputError(`OSKAR needs a screen with two axes, but ${name} has one. Export it to .csv, .mat or .npy.`);
  }
  const found = [EAST, NORTH].map((wanted) =>
    axes.findIndex(({ direction }) => direction && Math.abs(dot(direction, wanted)) > 1 - 1e-10),
  );
  if (!found.includes(-1)) return found;
  throw new InputError(
    `OSKAR's pixels run east and north, but the axes of ${name} are ` +
      `${spatial.map(({ direction }) => formatVector(direction!)).join(' and ')}. Make it again with the default axes.`,
  );
}

function pixelSize({ attributes, name }: Source): number {
  const [first, second] = attributes.spacing as number[];
  if (Math.abs(first / second - 1) < 1e-9) return first;
  throw new InputError(
    `OSKAR needs square pixels, but those of ${name} are ${formatLength(first)} by ${formatLength(second)}. ` +
      'Make it again with one spacing.',
  );
}

const real = (value: number): string =>
  value
    .toExponential()
    .toUpperCase()
    .replace(/^(-?\d)E/, '$1.0E');
const quoted = (text: string): string => `'${text.padEnd(8)}'`.padEnd(20);
const card = (key: string, value: string | number, comment = ''): string =>
  `${key.padEnd(8)}= ${String(value).padStart(20)}${comment && ` / ${comment}`}`.padEnd(80).slice(0, 80);

function axisCards(
  number: number,
  type: string,
  units: string,
  [pixel, value, step]: number[],
  what: string,
): string[] {
  return [
    card(`CTYPE${number}`, quoted(type), what),
    card(`CUNIT${number}`, quoted(units)),
    card(`CRPIX${number}`, real(pixel + 1)),
    card(`CRVAL${number}`, real(value)),
    card(`CDELT${number}`, real(step)),
  ];
}

export function draftOskar(source: Source): Draft {
  const canHold = ({ name, direction }: SourceAxis): boolean => name === 'time' || direction !== undefined;
  const tec = keepAxes(sumOfLayers(tecOf(source)), canHold, 'an OSKAR screen holds one realization');
  const [east, north] = findAxes(tec, source);
  const size = pixelSize(source);
  const reversed = [east, north].filter((axis, k) => dot(tec.axes[axis].direction!, [EAST, NORTH][k]) < 0);
  const time = [...tec.axes, ...(source.fixed ?? [])].find(({ name }) => name === 'time');
  const [columns, rows] = [east, north].map((axis) => tec.axes[axis].length);
  const cards = [
    card('SIMPLE', 'T'),
    card('BITPIX', tec.precision === 'float64' ? -64 : -32),
    card('NAXIS', 3),
    ...[columns, rows, time?.length ?? 1].map((length, k) => card(`NAXIS${k + 1}`, length)),
    card('BUNIT', quoted('TECU'), '1e16 electrons per square metre'),
    ...axisCards(1, 'XX', 'm', [Math.floor(columns / 2), 0, size], "east of the screen's centre"),
    ...axisCards(2, 'YY', 'm', [Math.floor(rows / 2), 0, size], "north of the screen's centre"),
    ...axisCards(3, 'TIME', 's', [0, time ? firstValue(time) : 0, (time && stepOf(time)) ?? 1], ''),
    card('ORIGIN', quoted(SOFTWARE)),
    'END',
  ].join('');
  const order = [...(tec.axes.length === 3 ? [0] : []), north, east];
  const values = { array: reversed.reduce(mirrored, tec), order, bigEndian: true };
  const padding = new Uint8Array((RECORD - (byteLength([values]) % RECORD)) % RECORD);
  return draftOf([Buffer.from(cards.padEnd(RECORD * Math.ceil(cards.length / RECORD))), values, padding]);
}
