// The configuration space model of Rino, Carrano, Groves and Yokoyama (2018), doi:10.1029/2018RS006678.
// Equation numbers in this folder are those of that paper.
import { curvedField } from '../geometry/curved-field.js';
import type { SiteConfig } from '../geometry/earth.js';
import type { FieldConfig, FieldGeometry } from '../geometry/field.js';
import { parallelField } from '../geometry/parallel-field.js';
import type { Vector3 } from '../numerics/vector.js';
import type { BackgroundConfig } from './background.js';
import type { EnvelopeConfig } from './envelopes/parameters.js';
import type { StructureConfig } from './parameters.js';
import type { Structure } from './structure.js';

/** All that fixes a medium, but its seed and its site. It is plain data. */
export interface MediumConfig {
  readonly structure: StructureConfig;
  readonly field: FieldConfig;
  readonly background?: BackgroundConfig;
  readonly envelope?: EnvelopeConfig;
  /** The velocity of the striations at the origin, m/s. */
  readonly drift?: Vector3;
}

/**
 * A population of striations in a plane, and the map from space onto that plane. It is fixed to the Earth and knows
 * nothing of who looks through it. With a seed, it gives the density at every point and time.
 */
export interface Medium {
  readonly config: MediumConfig;
  readonly structure: Structure;
  readonly field: FieldGeometry;
  /** The place of the origin on the Earth, and the date of time 0. */
  readonly site?: SiteConfig;
}

export function buildField(field: FieldConfig, site?: SiteConfig): FieldGeometry {
  return field.kind === 'parallel' ? parallelField(field.theta, field.phi) : curvedField(field, site!);
}
