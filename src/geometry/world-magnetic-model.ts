import geomagnetism from 'geomagnetism';
import { InputError } from '../base/input-error.js';
import type { GaussCoefficients } from './spherical-harmonics.js';

/** The fields of the package's model that its own types leave out. */
type TimedModel = ReturnType<typeof geomagnetism.model> &
  Record<`${'main_field' | 'secular_var'}_coeff_${'g' | 'h'}`, number[]>;

/** WMM2015 was released at the first of these times, and WMM2025 holds until the second. */
const [FIRST, END] = [Date.parse('2014-12-15T07:00Z'), Date.parse('2030-01-01T00:00Z')];
/** The package stops five years after the release of WMM2025, seven weeks before the model does. */
const PACKAGE_END = Date.parse('2029-11-13T03:00Z');
const MILLISECONDS_PER_YEAR = 365 * 86_400e3;

/** The Gauss coefficients of the World Magnetic Model on a date in ISO 8601. */
export function worldMagneticModel(date: string): GaussCoefficients {
  const time = Date.parse(date);
  if (!(time >= FIRST && time < END)) {
    throw new InputError(
      `${date.slice(0, 16).replace('T', ' ')} UTC is outside the World Magnetic Model, which runs from ` +
        '2014-12-15 07:00 to the end of 2029. Choose a date in that range, or set field.coefficients to an IGRF .shc ' +
        'file that covers the date.',
    );
  }
  const model = geomagnetism.model(new Date(Math.min(time, PACKAGE_END))) as TimedModel;
  const years = Math.max(0, time - PACKAGE_END) / MILLISECONDS_PER_YEAR;
  const advanced = (key: 'g' | 'h'): number[] =>
    model[`main_field_coeff_${key}`].map((value, k) => value + years * model[`secular_var_coeff_${key}`][k]);
  return { source: model.name, date, g: advanced('g'), h: advanced('h') };
}
