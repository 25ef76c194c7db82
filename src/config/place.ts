// The keys that put the origin on the Earth: `site` and `link`.
import { ConfigError, required } from '../base/input-error.js';
import type { LinkConfig } from '../links/link.js';
import { latitudeAngle, longitudeAngle } from './angles.js';
import { coordinate, date, extent, mapping, measure, triple, velocity } from './values.js';

export const latitude = latitudeAngle.describe('WGS84 geodetic latitude.');
export const longitude = longitudeAngle.describe('Positive to the east.');
export const height = measure('length', -1e4, 1e8).describe('Above the WGS84 ellipsoid.');

export const siteSchema = mapping({ latitude, longitude, height, date });

export const layerSchema = mapping({ height: height.describe("Of the layer's middle."), thickness: extent });

export const linkSchema = mapping({
  receiver: mapping({
    latitude,
    longitude,
    height: height.default(0),
    velocityEnu: velocity.optional().describe('East, north and up.'),
  }),
  date,
  azimuth: measure('angle', -360, 360).optional().describe('Of the satellite, from north through east.'),
  elevation: measure('angle', 0, 90).optional(),
  range: extent.optional().describe('From the receiver to the satellite, with azimuth and elevation.'),
  satellite: mapping({
    latitude: latitude.optional(),
    longitude: longitude.optional(),
    height: height.optional(),
    ecef: triple(coordinate).optional().describe('The position in the Earth-centred, Earth-fixed frame.'),
    velocityEcef: velocity.optional(),
  }).optional(),
  layer: layerSchema,
});

/** The satellite is given in exactly one way, and that way in full. */
export function checkLink({ azimuth, elevation, range, satellite = {} }: LinkConfig): void {
  const given = (...values: unknown[]): boolean => values.some((value) => value !== undefined);
  const byAngles = given(azimuth, elevation, range);
  const byPlace = given(satellite.latitude, satellite.longitude, satellite.height);
  if ([byAngles, byPlace, given(satellite.ecef)].filter(Boolean).length !== 1) {
    throw new ConfigError(
      ['link'],
      'say where the satellite is in one way: azimuth and elevation; satellite.ecef; or its latitude, longitude and height.',
    );
  }
  if (byAngles) {
    required(azimuth, ['link', 'azimuth'], 'Give it in degrees, from north through east.');
    required(elevation, ['link', 'elevation'], 'Give it in degrees above the horizon.');
    if (satellite.velocityEcef) required(range, ['link', 'range'], "A satellite's velocity needs its distance.");
  }
  for (const key of byPlace ? (['latitude', 'longitude', 'height'] as const) : []) {
    required(satellite[key], ['link', 'satellite', key], 'Give latitude, longitude and height together.');
  }
}
