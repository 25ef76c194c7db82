// The lines that `info` prints about a medium's strength, as Cs, Cp, CkL, U and so on.
import { formatFrequency, formatLength, formatNumber } from '../base/format.js';
import type { Model } from '../model/model.js';
import { type SpectrumParameters, spectrumParameters } from '../model/spectrum-parameters.js';
import { labelled } from './terminal.js';

/** T needs a speed. Where nothing moves it is quoted for this one, m/s. */
const USUAL_SPEED = 100;

function describeLaw(
  name: string,
  first: number,
  second: number,
  scales: SpectrumParameters['phase' | 'density'],
): string {
  const { breakScale, outerScale } = scales;
  const indices =
    first === second || breakScale === undefined
      ? `${name} = ${formatNumber(first)}`
      : `${name}1 = ${formatNumber(first)}, ${name}2 = ${formatNumber(second)}, break at ${formatLength(breakScale)}`;
  return outerScale === undefined ? indices : `${indices}, outer scale ${formatLength(outerScale)}`;
}

function describeExpected({ U, mu0, expected }: SpectrumParameters): string {
  const differs = Math.abs(expected.U / U - 1) > 0.01 || Math.abs(expected.mu0 / mu0 - 1) > 0.01;
  return [
    `S4 = ${formatNumber(expected.S4, 3)}`,
    expected.decorrelationTime ? `, decorrelation time ${formatNumber(expected.decorrelationTime, 3)} s` : '',
    differs ? `; on the true path U = ${formatNumber(expected.U)}, mu0 = ${formatNumber(expected.mu0)}` : '',
  ].join('');
}

export function spectrumLines(model: Model): string[] {
  const parameters = spectrumParameters(model);
  const { path, density, phase, CkL, U, mu0, fresnelScale, diffractiveScale, diffractiveSlope } = parameters;
  const speed = path.effectiveVelocity || USUAL_SPEED;
  const T = parameters.T ?? spectrumParameters(model, { effectiveVelocity: speed }).T!;
  return [
    `Strength (at ${formatFrequency(path.frequency)}, on a path of ${formatLength(path.pathLength)} at ` +
      `${formatNumber(path.angle)}° to B, ${formatLength(path.distance)} from the receiver)`,
    ...labelled([
      ['density', `Cs = ${formatNumber(density.Cs)}, ${describeLaw('eta', density.eta1, density.eta2, density)}`],
      ['phase', `Cp = ${formatNumber(phase.Cp)}, ${describeLaw('p', phase.p1, phase.p2, phase)}`],
      ['at 1 km', `CkL = ${formatNumber(CkL)}, for a layer ${formatLength(path.thickness)} thick`],
      [
        'at the Fresnel scale',
        `U = ${formatNumber(U)}, mu0 = ${formatNumber(mu0)}, rhoF = ${formatLength(fresnelScale)}`,
      ],
      [
        'at 1 Hz',
        `T = ${formatNumber(T)} rad2/Hz, ${parameters.T ? 'at' : 'if scanned at'} ${formatNumber(speed)} m/s`,
      ],
      [
        'diffractive scale',
        diffractiveScale === undefined
          ? 'none: the structure function stays under 1 rad2'
          : `${formatLength(Number(diffractiveScale.toPrecision(4)))}, slope ${formatNumber(diffractiveSlope!, 3)}`,
      ],
      ['expected', describeExpected(parameters)],
    ]),
  ];
}
