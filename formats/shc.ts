// The .shc text format of geomagnetic models: a header, a line of epochs, and a line for each coefficient.
import { quote } from '../src/base/format.js';
import { InputError } from '../src/base/input-error.js';
import { coefficientIndex, type GaussCoefficients } from '../src/geometry/spherical-harmonics.js';
import { decodeText } from './text.js';

const MAX_DEGREE = 30;

interface Line {
  readonly number: number;
  readonly values: readonly number[];
}

function numericLines(text: string, name: string): Line[] {
  return text.split('\n').flatMap((line, index) => {
    const words = line.replace(/#.*/, '').split(/\s+/).filter(Boolean);
    const values = words.map((word) => Number(word.replace(/[dD](?=[+-]?\d+$)/, 'e')));
    const bad = values.findIndex((value) => !Number.isFinite(value));
    if (bad < 0) return words.length > 0 ? [{ number: index + 1, values }] : [];
    throw new InputError(
      `${name}:${index + 1}: ${quote(words[bad])} is not a number. Give the model as a .shc file, such as IAGA's IGRF14.shc.`,
    );
  });
}

function decimalYear(date: string): number {
  const moment = new Date(date);
  const startOf = (year: number): number => new Date(0).setUTCFullYear(year, 0, 1);
  const year = moment.getUTCFullYear();
  return year + (moment.getTime() - startOf(year)) / (startOf(year + 1) - startOf(year));
}

/** The index of the epoch at or before the date, and the weight of the next epoch in the interpolation. */
function bracket(epochs: readonly number[], date: string, name: string): [number, number] {
  const year = decimalYear(date);
  // A model of one epoch is taken to hold for five years either way, the span of an IGRF generation.
  const slack = epochs.length === 1 ? 5 : 0;
  const [first, last] = [epochs[0] - slack, epochs[epochs.length - 1] + slack];
  if (year < first || year > last) {
    throw new InputError(
      `${date.slice(0, 10)} is outside ${name}, which runs from ${first} to ${last}. ` +
        'Choose a date in that range, or a model that covers the date.',
    );
  }
  const before = Math.max(
    0,
    epochs.findLastIndex((epoch) => epoch <= year),
  );
  return [before, before + 1 < epochs.length ? (year - epochs[before]) / (epochs[before + 1] - epochs[before]) : 0];
}

/** The coefficients on a date, by linear interpolation between the file's epochs. */
export function parseShc(bytes: Uint8Array, name: string, date: string): GaussCoefficients {
  const [header, epochLine, ...rows] = numericLines(decodeText(bytes, name), name);
  const refuse = (line: Line | undefined, problem: string): never => {
    throw new InputError(`${name}${line ? `:${line.number}` : ''}: ${problem}`);
  };
  if (!epochLine || header.values.length < 5)
    refuse(header, 'this is not a .shc header (degrees, epochs, spline order, step).');
  const [lowest, degree, epochCount, splineOrder] = header.values;
  if (lowest !== 1 || !Number.isInteger(degree) || degree < 1 || degree > MAX_DEGREE) {
    refuse(
      header,
      `it holds degrees ${lowest} to ${degree}. Give a main-field model, from degree 1 to at most ${MAX_DEGREE}.`,
    );
  }
  if (splineOrder > 2)
    refuse(header, `its spline order is ${splineOrder}. Give a model that is linear in time, as the IGRF is.`);
  const epochs = epochLine.values;
  if (epochs.length !== epochCount || epochs.some((epoch, k) => k > 0 && epoch <= epochs[k - 1])) {
    refuse(epochLine, `expected ${epochCount} epochs in rising order, as the header says.`);
  }
  const [before, share] = bracket(epochs, date, name);
  const [g, h] = [0, 1].map(() => new Array<number>(coefficientIndex(degree + 1, 0)).fill(0));
  const seen = new Set<string>();
  for (const row of rows) {
    const [n, order, ...values] = row.values;
    if (values.length !== epochCount)
      refuse(row, `${values.length} values for ${epochCount} epochs. Is the file cut short?`);
    // A row of h is marked by a negative order. Some files repeat the order of g instead.
    const m = order > 0 && seen.has(`${n} ${order}`) ? -order : order;
    if (
      !Number.isInteger(n) ||
      !Number.isInteger(m) ||
      n < 1 ||
      n > degree ||
      Math.abs(m) > n ||
      seen.has(`${n} ${m}`)
    ) {
      refuse(row, `degree ${n} and order ${order} are repeated, or lie outside the model. Download the file again.`);
    }
    seen.add(`${n} ${m}`);
    (m < 0 ? h : g)[coefficientIndex(n, Math.abs(m))] =
      values[before] + (share && share * (values[before + 1] - values[before]));
  }
  const expected = degree * (degree + 2);
  if (seen.size < expected)
    refuse(undefined, `it has ${seen.size} of ${expected} coefficients. Is the file cut short?`);
  return { source: name.split(/[\\/]/).pop()!, date, g, h };
}
