// Lays an envelope's chart (distance to the east, and apex height or distance to the north) on the striations' plane.
import { ecefToPlace, EQUATORIAL_RADIUS, topocentricFrame } from '../../geometry/earth.js';
import { driftInField, usesApex } from '../drift.js';
import type { Medium } from '../medium.js';
import { stretch } from '../sheets.js';
import type { Chart, EnvelopeConfig, PlacedEnvelope } from './parameters.js';

/** The height of an origin that neither a site nor a background places, m. */
export const DEFAULT_ORIGIN_HEIGHT = 350e3;

type Axes = Pick<Chart, 'x' | 'y' | 'originY'>;

export const usesApexHeight = (config: EnvelopeConfig): boolean =>
  config.kind === 'bubbles' || (config.kind === 'grid' && config.apexHeight !== undefined);

/** A θB outside 0° to 180° turns û down and v̂ to the magnetic west. */
const signOf = ({ field }: Medium): number => (field.rotation[0][0] > 0 ? -1 : 1);

function apexAxes(medium: Medium): Axes {
  const { field, site, config } = medium;
  if (field.equator) {
    const { eastward, upward, rise, apexHeight } = field.equator;
    const determinant = upward[0] * eastward[1] - upward[1] * eastward[0];
    return {
      x: [-upward[1] / determinant, upward[0] / determinant],
      y: [(rise * eastward[1]) / determinant, (-rise * eastward[0]) / determinant],
      originY: apexHeight,
    };
  }
  if (usesApex(medium)) {
    const apex = topocentricFrame(site!).toEcef(field.fromField([0, 0, 0]));
    return { x: [0, 1], y: [1, 0], originY: ecefToPlace(apex).height };
  }
  // The origin's line is taken for a dipole's with the same dip I. Its latitude λ has tan I = 2 tan λ.
  const sinDipSquared = field.rotation[2][0] ** 2;
  const cosSquared = Math.max(1e-6, (4 * (1 - sinDipSquared)) / (4 - 3 * sinDipSquared));
  const height = site?.height ?? config.background?.originHeight ?? DEFAULT_ORIGIN_HEIGHT;
  return {
    x: [0, signOf(medium)],
    y: [(signOf(medium) * Math.sqrt(4 - 3 * cosSquared)) / cosSquared ** 1.5, 0],
    originY: height + (EQUATORIAL_RADIUS + height) * (1 / cosSquared - 1),
  };
}

/** û points up and towards the nearer pole, which is the north where B points down. */
function northAxes(medium: Medium): Axes {
  const hemisphere = medium.field.rotation[2][0] < 0 ? -1 : 1;
  return { x: [0, signOf(medium)], y: [signOf(medium) * hemisphere, 0], originY: 0 };
}

/** Two 32-bit hashes of the kind of FNV-1a. */
function digest(text: string): string {
  let [first, second] = [0x811c9dc5, text.length];
  for (let k = 0; k < text.length; k++) {
    first = Math.imul(first ^ text.charCodeAt(k), 0x01000193);
    second = Math.imul((second ^ (second >>> 15)) + text.charCodeAt(k), 0x85ebca6b);
  }
  return `${first >>> 0}-${second >>> 0}`;
}

/** Gives a medium's population the config's envelope, in the coordinates in which its striations are placed. */
export function withEnvelope<Whole extends Medium>(medium: Whole): Whole {
  const { envelope: config, structure } = medium.config;
  if (!config) return medium;
  const { x, y, originY } = usesApexHeight(config) ? apexAxes(medium) : northAxes(medium);
  const along = (axis: Axes['x'], [u, v]: readonly number[]): number => axis[0] * u + axis[1] * v;
  // Sheets stretch the striations, but not the envelope.
  const [stepU, stepV] = [stretch(structure.sheets, [1, 0, 0]), stretch(structure.sheets, [0, 1, 0])];
  const drift = driftInField(medium);
  const chart: Chart = {
    x: [along(x, stepU), along(x, stepV)],
    y: [along(y, stepU), along(y, stepV)],
    originY,
    drift: [along(x, drift), along(y, drift)],
  };
  const envelope: PlacedEnvelope = { config, chart, key: digest(JSON.stringify([config, chart])) };
  return { ...medium, structure: { ...medium.structure, envelope } };
}
