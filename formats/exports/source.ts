// The input of every format's writer: a product, stored or in memory, whose arrays are read one box at a time.
import { allocate, cellCount, cellOf, sizeOf, stridesOf } from '../../src/arrays/boxes.js';
import type { Attributes, Axis, Box, FloatArray, Precision, Quantity } from '../../src/arrays/quantity.js';
import { InputError } from '../../src/base/input-error.js';
import type { Config } from '../../src/config/types.js';
import type { Sky } from '../../src/links/sky.js';
import type { Model } from '../../src/model/model.js';
import type { Vector3 } from '../../src/numerics/vector.js';
import type { ProductResult } from '../../src/run/results.js';
import type { StoredProduct, StoredVariable } from '../hdf5/output.js';

export interface SourceAxis {
  readonly name: string;
  readonly units: string;
  readonly length: number;
  readonly direction?: Vector3;
  /** The names along an axis of receivers or sources. */
  readonly labels?: readonly string[];
  read(start: number, count: number): Float64Array;
}

export interface SourceArray {
  readonly name: string;
  readonly units: string;
  readonly precision: Precision;
  readonly axes: readonly SourceAxis[];
  /** In C order. The values must not be changed. */
  read(box: Box): FloatArray;
}

/** The product that is being exported. */
export interface Source {
  /** For messages. */
  readonly name: string;
  readonly kind: string;
  readonly attributes: Attributes;
  /** The product's main array comes first. */
  readonly arrays: readonly SourceArray[];
  /** The user named the arrays, so a format must hold them all or refuse. */
  readonly isChosen?: boolean;
  /** Axes that were cut to one sample, and dropped from the arrays. */
  readonly fixed?: readonly SourceAxis[];
  /** The resolved config. A result in memory has one only if the caller passed its model. */
  readonly config?: Config;
  /** The model's own receivers and sources, whose orbits may cover more time than those in its config. */
  readonly sky?: Sky;
}

/** Electrons per square metre in one TEC unit. */
export const TEC_UNIT = 1e16;

/** `need` says what the format wants from the config. */
export function configOf({ config }: Source, need: string): Config {
  if (config) return config;
  throw new InputError(
    `${need}, which a result does not hold. Pass its model, as in exportResult(result, path, { model }).`,
  );
}

/** The product's kind, for a message such as "tec is a screen". */
export const describeKind = ({ kind }: Source): string =>
  ({ observation: 'an observation', geodetic: 'a geodetic grid' })[kind] ?? `a ${kind}`;

export const shapeOf = ({ axes }: SourceArray): number[] => axes.map(({ length }) => length);

export const firstValue = (axis: SourceAxis): number => axis.read(0, 1)[0];

/** Of an evenly spaced axis. Undefined if it has fewer than two samples. */
export function stepOf(axis: SourceAxis): number | undefined {
  if (axis.length < 2) return undefined;
  return Number(((axis.read(axis.length - 1, 1)[0] - firstValue(axis)) / (axis.length - 1)).toPrecision(12));
}

export function axisAsArray(axis: SourceAxis): SourceArray {
  const { name, units } = axis;
  return { name, units, precision: 'float64', axes: [axis], read: ({ start, shape }) => axis.read(start[0], shape[0]) };
}

/** A long axis's coordinates are read in boxes too, since a scan may have a billion samples. */
function storedArray(variable: StoredVariable): SourceArray {
  const { name, units, precision, shape } = variable;
  const axes = variable.axes.map((axis, k): SourceAxis => {
    const read = (first: number, count: number): Float64Array => {
      const box = {
        start: shape.map((_, j) => (j === k ? first : 0)),
        shape: shape.map((_, j) => (j === k ? count : 1)),
      };
      return shape[k] <= 2 ** 20 ? axis.values.subarray(first, first + count) : variable.read(box).axes[k].values;
    };
    return {
      name: axis.name,
      units: axis.units,
      direction: axis.direction,
      labels: axis.labels,
      length: shape[k],
      read,
    };
  });
  return { name, units, precision, axes, read: (box) => variable.read(box).values.data };
}

export function storedSource({ name, kind, attributes, signal, variables }: StoredProduct, config: Config): Source {
  const others = Object.values(variables).filter((variable) => variable.name !== signal);
  const arrays = [variables[signal], ...others].map(storedArray);
  return { name, kind, attributes, config, arrays: kind === 'catalog' ? inCatalogOrder(arrays) : arrays };
}

const CATALOG_ORDER = ['u', 'v', 'scale', 'amplitude'];
const inCatalogOrder = (arrays: SourceArray[]): SourceArray[] =>
  arrays.sort((a, b) => CATALOG_ORDER.indexOf(a.name) - CATALOG_ORDER.indexOf(b.name));

function arrayInMemory(key: string, { values: { data, shape }, units, axes }: Quantity): SourceArray {
  const precision = data instanceof Float64Array ? 'float64' : 'float32';
  const strides = stridesOf(shape);
  const axisOf = ({ values, ...rest }: Axis): SourceAxis => ({
    ...rest,
    length: values.length,
    read: (start, count) => values.subarray(start, start + count),
  });
  function read(box: Box): FloatArray {
    const copy = allocate(precision, sizeOf(box.shape));
    const row = box.shape.map((length, axis) => (axis === shape.length - 1 ? length : 1));
    for (let index = 0, width = sizeOf(row); index < cellCount(box, row); index++) {
      const first = cellOf(box, row, index).start.reduce((sum, at, axis) => sum + at * strides[axis], 0);
      copy.set(data.subarray(first, first + width), index * width);
    }
    return copy;
  }
  const name = key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
  return { name, units, precision, axes: axes.map(axisOf), read };
}

export function resultSource({ kind, attributes, warnings, ...quantities }: ProductResult, model?: Model): Source {
  const arrays = Object.entries(quantities).map(([key, quantity]) => arrayInMemory(key, quantity as Quantity));
  const isPhaseFirst = kind === 'screen' || (kind === 'observation' && attributes.diffraction === 0);
  const isMain = ({ name }: SourceArray): number => Number(isPhaseFirst && name === 'phase');
  arrays.sort((a, b) => isMain(b) - isMain(a));
  const name = kind === 'geodetic' ? 'the geodetic grid' : `the ${kind}`;
  return { name, kind, attributes, arrays, config: model?.config, sky: model?.sky };
}
