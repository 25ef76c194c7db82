// The Earth's place in the scene, and field lines to draw round it.
import { InputError } from '../src/base/input-error.js';
import { NO_FILES } from '../src/config/files.js';
import { ecefToPlace, EQUATORIAL_RADIUS, type Place, placeToEcef, topocentricFrame } from '../src/geometry/earth.js';
import type { FieldGeometry } from '../src/geometry/field.js';
import { buildField } from '../src/medium/medium.js';
import type { Model } from '../src/model/model.js';
import { resolveField } from '../src/model/resolve-field.js';
import { norm, type Vector3 } from '../src/numerics/vector.js';

export interface EarthLayout {
  readonly site: Place;
  /** x, y and z of each point. The first line passes through the origin. */
  readonly lines: readonly Float32Array[];
}

const FARTHEST = 4 * EQUATORIAL_RADIUS;
const STEP_SHARE = 0.035;

/** A parallel field's straight lines make no sense round the Earth, so the dipole's are drawn in their place. */
function globalField({ field, site }: Model): FieldGeometry | undefined {
  if (field.kind !== 'parallel') return field;
  try {
    return buildField(resolveField({ kind: 'dipole', referencePlane: 'origin' }, NO_FILES, site, 'site'), site);
  } catch (error) {
    // The World Magnetic Model does not cover every date.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export function layOutEarth(model: Model): EarthLayout {
  const { site } = model;
  if (!site) throw new InputError('the Earth needs a place for the origin. Give the config a site or a link.');
  const [field, frame] = [globalField(model), topocentricFrame(site)];
  if (!field) return { site, lines: [] };

  const follow = (start: Vector3, sign: number): Vector3[] => {
    const points: Vector3[] = [];
    for (let point = start; points.length < 400;) {
      const position = frame.toEcef(point);
      if (norm(position) > FARTHEST || ecefToPlace(position).height < 0) break;
      points.push((point = field.trace(point, 0, sign * STEP_SHARE * norm(position), 1)[1]));
    }
    return points;
  };
  const lineThrough = (start: Vector3): Float32Array =>
    Float32Array.from([...follow(start, -1).reverse(), start, ...follow(start, 1)].flat());
  const starts = [0.2, 0.5, 0.95].flatMap((height) =>
    Array.from({ length: 12 }, (_, k) =>
      placeToEcef({ latitude: 0, longitude: site.longitude + 30 * k, height: height * EQUATORIAL_RADIUS }),
    ),
  );
  return { site, lines: [[0, 0, 0] as const, ...starts.map(frame.fromEcef)].map(lineThrough) };
}
