// The figures that a user most wants from each product, for the summary after a run.
import type { StoredProduct, StoredVariable } from '../../formats/hdf5/output.js';
import { sizeOf, stridesOf } from '../arrays/boxes.js';
import { formatMeanAndSpread, summarize } from '../arrays/summary.js';
import { phasePerTec } from '../base/constants.js';
import { formatFrequency, formatNumber } from '../base/format.js';
import { median } from '../numerics/median.js';

/** Past this many values, a summary takes an even sample of them along the first axis. */
const MAX_SUMMARY_VALUES = 2 ** 22;
const MAX_FREQUENCIES = 6;

export const withUnits = (text: string, units: string): string => (units === '1' ? text : `${text} ${units}`);

/** The mean, and the standard deviation if there are several values. NaN values are left out. */
export function meanAndSpread(values: readonly number[], digits = 4): string {
  const summary = summarize(Float64Array.from(values));
  return summary.count === 0 ? 'NaN' : formatMeanAndSpread(summary, digits);
}

const frequencyAxisOf = ({ axes }: StoredVariable): number => axes.findIndex(({ name }) => name === 'frequency');

/** For each frequency, the variable's values that are not NaN. */
export function valuesByFrequency(variable: StoredVariable): { frequency: number; values: number[] }[] {
  const axis = frequencyAxisOf(variable);
  const thinning = axis === 0 ? 1 : Math.ceil(sizeOf(variable.shape) / MAX_SUMMARY_VALUES) || 1;
  const { data, shape } = variable.read(
    undefined,
    variable.shape.map((_, k) => (k === 0 ? thinning : 1)),
  ).values;
  const groups = Array.from(variable.axes[axis].values, (frequency) => ({ frequency, values: [] as number[] }));
  const stride = stridesOf(shape)[axis];
  data.forEach((value, k) => Number.isNaN(value) || groups[Math.floor(k / stride) % groups.length].values.push(value));
  return groups;
}

/** Links differ in their geometry, so the median and the worst value say more than a mean. */
function medianAndLargest(values: number[]): string {
  if (values.length === 0) return 'not measured';
  const largest = values.reduce((a, b) => Math.max(a, b));
  return `median ${formatNumber(median(values), 3)}, largest ${formatNumber(largest, 3)}`;
}

type Figures = { frequency: number; text: string }[];

function scintillationFigures({ kind, variables: { s4, sigma_phi: sigmaPhi } }: StoredProduct): Figures {
  const describe = kind === 'propagation' ? (values: number[]) => meanAndSpread(values, 3) : medianAndLargest;
  // An observation's σφ is the detrended one of a monitor, and a propagation's is the plain RMS.
  const label = kind === 'propagation' ? 'phase RMS' : 'σφ';
  const phases = sigmaPhi && valuesByFrequency(sigmaPhi);
  return valuesByFrequency(s4).map(({ frequency, values }, k) => ({
    frequency,
    text: `S4 ${describe(values)}${phases?.[k].values.length ? `; ${label} ${describe(phases[k].values)} rad` : ''}`,
  }));
}

/** A screen's phase is its TEC times a constant, so no values need be read. */
function screenFigures({ variables: { phase, tec }, statisticsBySeed }: StoredProduct): Figures {
  const deviations = (statisticsBySeed?.tec ?? [tec.statistics]).map(({ std }) => std);
  const isLayered = tec.shape[tec.axes.findIndex(({ name }) => name === 'layer')] > 1;
  return Array.from(phase.axes[frequencyAxisOf(phase)].values, (frequency) => {
    const rms = deviations.map((deviation) => deviation * Math.abs(phasePerTec(frequency)));
    return { frequency, text: `phase RMS ${meanAndSpread(rms, 3)} rad${isLayered ? ' per layer' : ''}` };
  });
}

/** One line for each frequency of a screen, a propagation or an observation. Other products have none. */
export function describeResults(product: StoredProduct): string[] {
  const { name, kind, variables } = product;
  const isPhaseScreen = kind === 'screen' && 'phase' in variables;
  const figures = variables.s4 ? scintillationFigures(product) : isPhaseScreen ? screenFigures(product) : [];
  const lines = figures.map(({ frequency, text }) => `${name} at ${formatFrequency(frequency)}: ${text}`);
  if (lines.length <= MAX_FREQUENCIES) return lines;
  return [lines[0], `${name}: ${lines.length - 2} frequencies between these`, lines.at(-1)!];
}
