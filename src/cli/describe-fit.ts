// What `fit` prints.
import type { Scan } from '../../formats/tables/scan.js';
import { formatCount, formatLength, formatNumber, quote } from '../base/format.js';
import type { ByParameter, SpectrumFit } from '../diagnostics/fit/result.js';
import { labelled } from './terminal.js';

const PHASE_NAMES: Readonly<Record<string, string>> = { Cs: 'Cp', eta1: 'p1', eta2: 'p2' };

const nameFor = ({ quantity }: Scan, name: string): string => (quantity === 'phase' && PHASE_NAMES[name]) || name;

const renamed = (scan: Scan, record: object): object =>
  Object.fromEntries(Object.entries(record).map(([name, value]) => [nameFor(scan, name), value]));

export function fitRecord(scan: Scan, fit: SpectrumFit, scanAngle: number): object {
  const { measured, standardErrors, intervals95, ...rest } = fit;
  const { values, ...reading } = scan;
  return {
    ...renamed(scan, rest),
    standardErrors: renamed(scan, standardErrors),
    intervals95: renamed(scan, intervals95),
    ...reading,
    warnings: [...scan.warnings, ...fit.warnings],
    scanAngle,
  };
}

function parameterRows(scan: Scan, fit: SpectrumFit): [string, string][] {
  const rounded = (value: number): number => Number(value.toPrecision(3));
  const index = (value: number): string => value.toFixed(3);
  const row = (name: keyof ByParameter<number>, show: (value: number) => string): [string, string][] => {
    const [error, interval] = [fit.standardErrors[name], fit.intervals95[name]];
    if (error === undefined || !interval) return [];
    return [
      [
        nameFor(scan, name),
        `${`${show(fit[name]!)} ± ${show(error)}`.padEnd(24)}  95%: ${interval.map(show).join(' to ')}`,
      ],
    ];
  };
  return [
    ...row('Cs', (value) => formatNumber(value, 3)),
    ...row('eta1', index),
    ...row('eta2', index),
    ...(fit.components === 2
      ? row('breakScale', (value) => formatLength(rounded(value)))
      : [['breakScale', 'none within the band'] as [string, string]]),
    ...row('noiseFloor', (value) => formatNumber(value, 3)),
  ];
}

export function describeFit(scan: Scan, fit: SpectrumFit, scanAngle: number): string[] {
  const { band, test, samples, missing } = fit;
  const scale = (metres: number): string => formatLength(Number(metres.toPrecision(3)));
  const chance = test.pValue < 1e-6 ? 'under 1e-6' : formatNumber(test.pValue, 2);
  return [
    `Two-sided spectrum of ${scan.quantity}, in SI units, with ${fit.components === 2 ? 'two components' : 'one component'}`,
    ...labelled(parameterRows(scan, fit)),
    '',
    ...labelled([
      ['column', `${quote(scan.column)}, in ${scan.unit}`],
      ['samples', `${formatCount(samples)}${missing > 0 ? `, and ${formatCount(missing)} missing` : ''}`],
      ['spacing', `${formatLength(scan.spacing)}, from ${scan.spacingSource}`],
      ['angle to B', `${formatNumber(scanAngle)}°; scales are across the field`],
      ['largest scale', `${scale(band.largestScale)} (${band.largestSetBy})`],
      ['smallest scale', `${scale(band.smallestScale)} (${band.smallestSetBy})`],
      ['one against two', `likelihood-ratio statistic ${formatNumber(test.statistic, 3)}; p-value ${chance}`],
      ['errors', fit.gaussian ? 'as for a Gaussian scan' : 'widened, since the scan scatters more than a Gaussian one'],
    ]),
  ];
}
