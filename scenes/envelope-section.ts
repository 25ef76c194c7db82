// An envelope's change of density on its own chart: distance to the east, against apex height or distance to the north.
import type { Range } from '../formats/plots/plot.js';
import { envelopeOf } from '../src/medium/envelope.js';
import type { Chart, PlacedEnvelope } from '../src/medium/envelopes/parameters.js';

/** A rectangle of the chart, in metres. It stays with the Earth, and the envelope drifts through it. */
export interface EnvelopeWindow {
  readonly envelope: PlacedEnvelope;
  readonly seed: number;
  /** Whether y is the apex height, as for bubbles. Otherwise it is the distance to the north, as for patches. */
  readonly hasApex: boolean;
  readonly x: Range;
  readonly y: Range;
}

export interface Section {
  readonly columns: number;
  /** The coordinates of the columns and of the rows, m. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** The relative change of the background density, row by row. */
  readonly values: Float32Array;
}

const [COLUMNS, ROWS] = [300, 100];

/** The (u, v) among the striations of a point of the chart. */
export function patternPoint({ x: [xu, xv], y: [yu, yv], originY }: Chart, x: number, y: number): [number, number] {
  const determinant = xu * yv - xv * yu;
  return [(yv * x - xv * (y - originY)) / determinant, (xu * (y - originY) - yu * x) / determinant];
}

/** `time` is in seconds since the site's date. */
export function sectionOf(window: EnvelopeWindow, time: number): Section {
  const { chart } = window.envelope;
  const envelope = envelopeOf(window, window.seed)!;
  const centres = ([from, to]: Range, length: number): Float64Array =>
    Float64Array.from({ length }, (_, k) => from + ((k + 0.5) * (to - from)) / length);
  const [x, y] = [centres(window.x, COLUMNS), centres(window.y, ROWS)];
  const values = Float32Array.from({ length: ROWS * COLUMNS }, (_, at) => {
    const [east, up] = [x[at % COLUMNS] - time * chart.drift[0], y[Math.floor(at / COLUMNS)] - time * chart.drift[1]];
    return envelope.change(...patternPoint(chart, east, up));
  });
  return { columns: COLUMNS, x, y, values };
}
