// Warns when rays would bend. The phase −re λ TEC is the first term of a series in (plasma frequency / frequency)².
import { ELECTRON_RADIUS, SPEED_OF_LIGHT } from '../base/constants.js';
import { formatFrequency, formatNumber } from '../base/format.js';
import { peakDensityOf } from './background.js';
import type { Medium } from './medium.js';

/** In Hz, for an electron density in m-3. */
export const plasmaFrequency = (density: number): number =>
  SPEED_OF_LIGHT * Math.sqrt((ELECTRON_RADIUS * density) / Math.PI);

/** The peak of an ordinary F layer, m-3. It stands in for a medium that has no background. */
const USUAL_PEAK_DENSITY = 1e12;
/** At this ratio of frequencies, the phase of a vertical ray is already 2% too small. */
const MIN_RATIO = 5;

/** The warning, if any, for the lowest of these frequencies, which are in Hz. */
export function plasmaFrequencyWarnings({ config, structure }: Medium, frequencies: readonly number[]): string[] {
  const { background } = config;
  const undisturbed = background ? peakDensityOf(background) : USUAL_PEAK_DENSITY;
  const density = undisturbed + Math.max(0, structure.mean + 2 * Math.sqrt(structure.variance));
  const [lowest, plasma] = [Math.min(...frequencies), plasmaFrequency(density)];
  if (lowest >= MIN_RATIO * plasma) return [];
  const source = background ? 'the background' : `an ordinary layer of ${formatNumber(USUAL_PEAK_DENSITY)} m-3`;
  const rounded = (hertz: number): string => formatFrequency(Number(hertz.toPrecision(3)));
  return [
    `${formatFrequency(lowest)} is ${lowest < plasma ? 'below' : `under ${MIN_RATIO} times`} the plasma frequency, ` +
      `${rounded(plasma)} for the striations in ${source}. Real rays would ${lowest < plasma ? 'be reflected' : 'bend'}, ` +
      `and ours are straight. Keep above ${rounded(MIN_RATIO * plasma)}, or lower the density.`,
  ];
}
