// The two tables that a config may name: a background's height profile, and a target spectrum.
import { formatCount, formatNumber } from '../../src/base/format.js';
import { InputError } from '../../src/base/input-error.js';
import { LIMITS } from '../../src/base/limits.js';
import type { ConfigFiles, ProfileFile } from '../../src/config/files.js';
import { UNITS } from '../../src/config/units.js';
import { columnLabel, readColumns } from './columns.js';
import { blankFillValues } from './fill-values.js';
import {
  chosenColumn,
  columnsNamed,
  DENSITY_NAMES,
  DENSITY_UNITS,
  LENGTH_UNITS,
  listColumns,
  logarithmIn,
  SPECTRUM_UNITS,
  unitOf,
  WAVENUMBER_UNITS,
} from './headers.js';
import { openTableFile, type Table } from './layout.js';
import { logBaseOf, MAX_LOG_DENSITY, withoutLogarithm } from './logarithms.js';

interface Point {
  readonly x: number;
  readonly y: number;
  readonly line: number;
}

/** The column with one of these names. In a table of two columns, it is column `place` if none has such a name. */
function columnFor(table: Table, names: readonly RegExp[], place: number, what: string, hint: string): number {
  const named = columnsNamed(table, ...names);
  if (named.length === 1) return named[0];
  if (named.length === 0 && table.width === 2) return place;
  const problem = named.length
    ? `${listColumns(table, named)} could each be`
    : `none of its columns (${listColumns(table)}) is named as`;
  throw new InputError(`${table.name}: ${problem} the ${what}. ${hint}`);
}

interface Curve {
  readonly xs: Float64Array;
  readonly ys: Float64Array;
  readonly lines: Uint32Array;
}

function readCurve(table: Table, columns: readonly [number, number]): Curve {
  const { name } = table;
  if (columns[0] === columns[1])
    throw new InputError(`${name}: ${columnLabel(table, columns[0])} cannot serve twice. Name both columns.`);
  const {
    values: [xs, ys],
    lines,
    lastRowProblem,
  } = readColumns(table, columns, undefined, { takesLogarithms: true });
  // A config has nowhere to report a skipped row, so a damaged row in a curve is an error.
  if (lastRowProblem) throw new InputError(lastRowProblem);
  if (lines.length > LIMITS.tableRows) {
    throw new InputError(
      `${name}: it has ${formatCount(lines.length)} rows; the limit is ${formatCount(LIMITS.tableRows)}. Thin it out.`,
    );
  }
  return { xs, ys, lines };
}

/** The rows that have both values and that `isKept` accepts, in rising order of the first. */
function pointsOf(name: string, { xs, ys, lines }: Curve, isKept: (x: number, y: number) => boolean): Point[] {
  const points = Array.from(lines, (line, k) => ({ x: xs[k], y: ys[k], line }))
    .filter(({ x, y }) => !Number.isNaN(x + y) && isKept(x, y))
    .sort((a, b) => a.x - b.x)
    .filter(({ x, y }, k, all) => !(x === all[k - 1]?.x && y === all[k - 1].y));
  const clash = points.findIndex(({ x }, k) => x === points[k - 1]?.x);
  if (clash >= 0) {
    const { x, line } = points[clash];
    throw new InputError(
      `${name}:${line}: ${x} is also on line ${points[clash - 1].line}, with another value. Keep one curve to a file.`,
    );
  }
  if (points.length < 2) throw new InputError(`${name}: fewer than two rows hold values. Give two or more.`);
  return points;
}

/** Rounded, so that 1.1 km is exactly 1100 m. */
const inSi = (value: number, size: number): number => (size === 1 ? value : Number((value * size).toPrecision(15)));

const HEIGHT_NAMES = [/^(geodetic |geo |gd|g)?(height|altitude|alt|hgt)$/, /^km$/, /^[hz]$/];

export function parseHeightProfile(
  bytes: Uint8Array,
  name: string,
  source: ProfileFile,
): ReturnType<ConfigFiles['heightProfile']> {
  const table = openTableFile(bytes, name);
  const { heightColumn, densityColumn, heightUnit, densityUnit } = source;
  const height = heightColumn
    ? chosenColumn(table, heightColumn)
    : columnFor(table, HEIGHT_NAMES, 0, 'height', 'Give heightColumn.');
  const density = densityColumn
    ? chosenColumn(table, densityColumn)
    : columnFor(table, DENSITY_NAMES, 1, 'electron density', 'Give densityColumn.');
  const curve = readCurve(table, [height, density]);
  const stated = densityUnit ? UNITS.density[densityUnit] : unitOf(table, density, DENSITY_UNITS)?.size;
  // Models print −1, or the like, where they have no value.
  const written = curve.ys.map((value) => (value >= 0 && value < 1e20 ? value : NaN));
  if (logarithmIn(table.headers?.[density] ?? '')) blankFillValues(written);
  const ys = withoutLogarithm(written, logBaseOf(table, density, written, stated));
  const points = pointsOf(name, { ...curve, ys }, (_, value) => value < 1e20);
  /** A column without a unit is in SI only if it is too large to be anything else. */
  const unstated = (column: number, largest: number, min: number, hint: string): number => {
    if (largest >= min) return 1;
    throw new InputError(
      `${name}: ${columnLabel(table, column)} states no unit, and reaches only ${formatNumber(largest)}. Give ${hint}.`,
    );
  };
  const metres = heightUnit
    ? UNITS.length[heightUnit]
    : (unitOf(table, height, LENGTH_UNITS)?.size ?? unstated(height, points.at(-1)!.x, 50_000, 'heightUnit: km or m'));
  const peak = Math.max(...points.map(({ y }) => y));
  const logs = peak < MAX_LOG_DENSITY ? '; for logarithms, also write log10 or ln in the header' : '';
  const perCubicMetre = stated ?? unstated(density, peak, 1e8, `densityUnit: cm-3 or m-3${logs}`);
  return { heights: points.map(({ x }) => inSi(x, metres)), densities: points.map(({ y }) => inSi(y, perCubicMetre)) };
}

const WAVENUMBER_NAMES = [/^(wave ?numbers?|q|k|kappa|κ)$/];
const SPECTRUM_NAMES = [/^(values?|spectrum|spectral density|psd|sdf|power|phi|φ)$/];

export function parseSpectrumTable(bytes: Uint8Array, name: string): ReturnType<ConfigFiles['spectrum']> {
  const table = openTableFile(bytes, name);
  const hint = 'Head the two columns "wavenumber" and "spectrum".';
  const wavenumber = columnFor(table, WAVENUMBER_NAMES, 0, 'wavenumber', hint);
  if (columnsNamed(table, /^(f|freq|frequency|scale|wavelength|lambda)\b/).includes(wavenumber)) {
    throw new InputError(
      `${name}: ${columnLabel(table, wavenumber)} is not a wavenumber. Convert it to rad/m. ${hint}`,
    );
  }
  const spectrum = columnFor(table, SPECTRUM_NAMES, 1, 'spectrum', hint);
  if (columnsNamed(table, /\bdb\b/).includes(spectrum))
    throw new InputError(`${name}: ${columnLabel(table, spectrum)} is in decibels. Give plain values, in m-5.`);
  const curve = readCurve(table, [wavenumber, spectrum]);
  const xs = withoutLogarithm(curve.xs, logBaseOf(table, wavenumber, curve.xs));
  const ys = withoutLogarithm(curve.ys, logBaseOf(table, spectrum, curve.ys));
  const points = pointsOf(name, { ...curve, xs, ys }, (q) => q !== 0);
  const bad = points.find(({ x, y }) => x < 0 || y <= 0);
  if (bad)
    throw new InputError(
      `${name}:${bad.line}: ${bad.x} and ${bad.y} must both be positive. Give plain values, not decibels or logarithms.`,
    );
  const perMetre = unitOf(table, wavenumber, WAVENUMBER_UNITS)?.size ?? 1;
  const power = unitOf(table, spectrum, SPECTRUM_UNITS)?.size ?? 1;
  return { wavenumbers: points.map(({ x }) => inSi(x, perMetre)), values: points.map(({ y }) => inSi(y, power)) };
}
