// The lines that `info` prints about a structure and its geometry.
import { fresnelScale } from '../base/constants.js';
import { formatCount, formatFrequency, formatLength, formatNumber, formatVector } from '../base/format.js';
import type { Config } from '../config/types.js';
import { NAMED_FREQUENCIES } from '../config/units.js';
import type { PlaneCoefficients } from '../geometry/projection.js';
import type { Link } from '../links/link.js';
import { smallestScale } from '../medium/population.js';
import type { Model } from '../model/model.js';
import { envelopeRows } from './describe-envelope.js';
import { spectrumLines } from './describe-spectrum.js';
import { labelled } from './terminal.js';

type Row = readonly [string, string];

const degrees = (value: number): string => `${Number(value.toFixed(4))}°`;

export const describeSeeds = ({ seed, ensemble }: Config): string =>
  ensemble === undefined ? `seed ${seed}` : `${ensemble} seeds from ${seed}`;

export function describeStriations({ structure }: Model): string {
  const { levels, cell, tiling, striationsPerCell, misfit } = structure;
  return (
    `${formatCount(striationsPerCell)} striations ${tiling === 'periodic' ? 'in the periodic' : 'on average in each'} ` +
    `${cell.map(formatLength).join(' × ')} cell, ${formatLength(levels[0].scale)} to ` +
    `${formatLength(smallestScale(structure))} wide; misfit ${misfit.toFixed(2)} dB`
  );
}

export function describeCoefficients(coefficients?: PlaneCoefficients): string {
  if (!coefficients) return 'unbounded, since the plane holds B';
  return (['A', 'B', 'C'] as const).map((name) => `${name} = ${formatNumber(coefficients[name], 5)}`).join(', ');
}

function structureLines(model: Model): string[] {
  const { levels, mean, variance, sign, length } = model.structure;
  const { spectrum, sheets } = model.config.structure;
  const section = sheets
    ? `sheets, ${formatNumber(sheets.ratio)} times as wide at ${degrees(sheets.angle)} from v`
    : 'round';
  const cells = (...values: string[]): string => values.map((value) => value.padStart(12)).join('');
  return [
    `Structure (${describeSeeds(model.config)})`,
    ...labelled([
      ['striations', describeStriations(model)],
      ['amplitudes', `${model.config.structure.amplitudes}, for a ${spectrum.kind} spectrum; ${sign} signs`],
      ['length', length === undefined ? 'endless' : formatLength(length)],
      ['cross-section', section],
      ['density', `mean ${formatNumber(mean)} m-3, standard deviation ${formatNumber(Math.sqrt(variance))} m-3`],
    ]),
    cells('level', 'width', 'per cell', 'peak, m-3'),
    ...levels.map((level, j) =>
      cells(String(j), formatLength(level.scale), formatCount(level.count), formatNumber(level.amplitude)),
    ),
  ];
}

/** The config's own frequencies, or else GPS L1. */
function frequenciesOf({ structure: { spectrum }, products }: Config): number[] {
  const all = Object.values(products).flatMap((product) => (product.kind === 'screen' ? product.frequencies : []));
  if ('frequency' in spectrum) all.push(spectrum.frequency);
  return all.length > 0 ? [...new Set(all)] : [NAMED_FREQUENCIES.L1];
}

export function fresnelScales({ config, link }: Model): { frequency: number; scale: number }[] {
  return link
    ? frequenciesOf(config).map((frequency) => ({ frequency, scale: fresnelScale(link.distance, frequency) }))
    : [];
}

function linkRows(model: Model, link: Link): Row[] {
  const speed = link.effectiveVelocity;
  return [
    ['satellite', `azimuth ${degrees(link.azimuth)}, elevation ${degrees(link.elevation)}`],
    ['ray direction', `${formatVector(link.direction)}, ${degrees(link.angleToField)} from B`],
    ['path length', formatLength(link.pathLength)],
    ['distance to receiver', formatLength(link.distance)],
    ...(link.sourceDistance ? [['distance to satellite', formatLength(link.sourceDistance)] as const] : []),
    ['horizontal plane', describeCoefficients(link.coefficients.horizontal)],
    ['plane normal to ray', describeCoefficients(link.coefficients.normal)],
    ['effective scan velocity', `${formatNumber(speed)} m/s`],
    ...fresnelScales(model).map(({ frequency, scale }): Row => {
      const time = speed > 0 ? `; over the scan velocity, ${formatNumber(scale / speed)} s` : '';
      return ['Fresnel scale', `${formatLength(scale)} at ${formatFrequency(frequency)}${time}`];
    }),
  ];
}

function geometryLines(model: Model): string[] {
  const { field, site, link, config } = model;
  const { background, drift } = config;
  const source =
    config.field.kind === 'parallel'
      ? ''
      : ` (${config.field.coefficients.source}), reference plane at the ${config.field.referencePlane}`;
  const rows: Row[] = [
    ['field', `${field.kind}${source}`],
    [
      'field direction',
      `${formatVector(field.rotation[2])} (down, east, south); θB = ${degrees(field.theta)}, φB = ${degrees(field.phi)}`,
    ],
  ];
  if (site) {
    const place = `latitude ${degrees(site.latitude)}, longitude ${degrees(site.longitude)}, height ${formatLength(site.height)}`;
    rows.unshift([link ? 'pierce point' : 'site', `${place}, on ${site.date}`]);
  }
  if (link) rows.push(...linkRows(model, link));
  if (drift) rows.push(['drift', `${formatVector(drift)} m/s`]);
  if (background) rows.push(['background', `${background.kind}, mode ${background.mode}`]);
  return ['Geometry', ...labelled([...rows, ...envelopeRows(model)])];
}

export function describeModel(model: Model): string[] {
  const { title } = model.config;
  return [
    ...(title ? [title, ''] : []),
    ...structureLines(model),
    '',
    ...spectrumLines(model),
    '',
    ...geometryLines(model),
  ];
}
