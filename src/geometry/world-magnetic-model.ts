import geomagnetism from 'geomagnetism';
import { InputError } from '../base/input-error.js';
import type { GaussCoefficients } from './spherical-harmonics.js';

/** The package's own types leave out h. */
type TimedModel = ReturnType<typeof geomagnetism.model> & { main_field_coeff_h: number[] };

export function worldMagneticModel(date: string): GaussCoefficients {
  let model: TimedModel;
  try {
    model = geomagnetism.model(new Date(date)) as TimedModel;
  } catch {
    throw new InputError(
      `${date.slice(0, 10)} is outside the World Magnetic Model, which runs from 2014-12-15 to 2029-11-13. ` +
        'Choose a date in that range, or set field.coefficients to an IGRF .shc file that covers the date.',
    );
  }
  return { source: model.name, date, g: [...model.main_field_coeff_g], h: [...model.main_field_coeff_h] };
}
