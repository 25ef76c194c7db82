import { formatCount, formatLength, formatNumber } from '../../src/base/format.js';
import { smallestScale } from '../../src/medium/population.js';
import type { Model } from '../../src/model/model.js';
import { extentOf, type Plot } from '../plots/plot.js';
import type { Section } from './section.js';
import { curve, WAVENUMBER_AXIS } from './spectrum-figures.js';

export function structureSection({ structure, config, field }: Model): Section {
  const { band, levels, cell, tiling, sign, misfit } = structure;
  const isPhase = 'frequency' in config.structure.spectrum;
  const range = [band[0] / 4, band[1] * 2.5] as const;
  const spectrum: Plot = {
    title: `The striations against their target, in ${isPhase ? 'phase' : 'density'}`,
    x: WAVENUMBER_AXIS,
    y: { label: 'two-sided spectrum', units: isPhase ? 'rad2 m' : 'm-5', log: true },
    band: { range: band, label: 'band' },
    series: [
      { label: 'expected', ...curve(structure.achieved, range), color: 1 },
      { label: 'target', ...curve(structure.target, range), color: 2, style: 'dashed' },
    ],
  };
  const [min, max] = extentOf(levels.map(({ amplitude }) => amplitude).filter((amplitude) => amplitude > 0));
  const amplitudes: Plot = {
    title: 'Peak density of each size of striation',
    x: { label: 'full width σ', units: 'm', log: true },
    y: { label: 'peak |ΔN|', units: 'm-3', ...(max > 100 * min ? { log: true } : { range: [0, 1.1 * max] }) },
    series: (['thin', 'dots'] as const).map((style) => ({
      x: levels.map(({ scale }) => scale),
      y: levels.map(({ amplitude }) => amplitude),
      color: 0,
      style,
    })),
  };
  const stated = Object.entries(config.structure.spectrum).filter(
    (entry): entry is [string, number] => typeof entry[1] === 'number',
  );
  return {
    name: 'structure',
    heading: 'Structure',
    remarks: [
      `${formatCount(structure.striationsPerCell)} striations to a ${cell.map(formatLength).join(' × ')} cell, in ${levels.length} sizes from ` +
        `${formatLength(levels[0].scale)} to ${formatLength(smallestScale({ levels }))}; ${tiling} tiling, ${sign} signs.`,
      `The field is ${field.kind}, with θB = ${formatNumber(field.theta)}° and φB = ${formatNumber(field.phi)}° at the origin.`,
      `ΔN is expected to have a mean of ${formatNumber(structure.mean)} m⁻³ and a standard deviation of ${formatNumber(Math.sqrt(structure.variance))} m⁻³.`,
    ],
    figures: [
      {
        name: 'spectrum',
        plots: [spectrum],
        caption: `Across the field. The largest misfit in the band is ${misfit.toFixed(2)} dB.`,
      },
      { name: 'amplitudes', plots: [amplitudes], caption: `Amplitudes: ${config.structure.amplitudes}.` },
    ],
    tables: [
      [
        ['target, in SI units', ...stated.map(([key]) => key)],
        [config.structure.spectrum.kind, ...stated.map(([, value]) => formatNumber(value, 6))],
      ],
    ],
  };
}
