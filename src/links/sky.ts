// Many receivers that look at many sources through one layer: their resolved config, and their trajectories.
import { RADIANS_PER_DEGREE } from '../base/constants.js';
import type { Place } from '../geometry/earth.js';
import type { Rotation } from '../geometry/rotation.js';
import { angleBetween, type Vector3 } from '../numerics/vector.js';
import type { CelestialSource } from './celestial.js';
import type { Link } from './link.js';
import type { Constellation } from './orbits/nominal.js';
import type { Orbit } from './orbits/orbit.js';
import type { Span } from './spans.js';
import type { TrackRow } from './track.js';
import type { Trajectory } from './trajectory.js';

/** Metres. The height is that of the layer's middle, above the WGS84 ellipsoid. */
export interface LayerConfig {
  readonly height: number;
  readonly thickness: number;
}

export type PointConfig = Place | { readonly ecef: Vector3 };

export type ReceiverConfig =
  | PointConfig
  | { readonly from: string; readonly offsetEnu: Vector3 }
  | { readonly start: string; readonly track: readonly TrackRow[] };

/** Names, catalogue numbers, systems, or patterns with `*`. */
export type Selection = readonly (string | number)[];

/** The contents of an orbit file. */
export interface OrbitsConfig {
  readonly select?: Selection;
  readonly orbits: readonly Orbit[];
  /** If the orbits were cut, the periods for which they are still complete, in GPS seconds. */
  readonly periods?: readonly Span[];
  /** What was wrong in the file. */
  readonly warnings?: readonly string[];
}

export type SourceConfig =
  PointConfig | CelestialSource | { readonly constellation: Constellation; readonly select?: Selection } | OrbitsConfig;

export interface SkyConfig {
  readonly layer?: LayerConfig;
  readonly receivers?: Readonly<Record<string, ReceiverConfig>>;
  readonly sources?: Readonly<Record<string, SourceConfig>>;
}

/** A receiver or a source. */
export interface SkyMember {
  /** As the output lists it. */
  readonly name: string;
  /** For a GNSS satellite, its name in RINEX, such as G05. */
  readonly satellite?: string;
  readonly trajectory: Trajectory;
}

/** The sources that one key of the config gives. */
export interface SourceGroup extends Pick<OrbitsConfig, 'select' | 'periods'> {
  readonly key: string;
  readonly members: readonly SkyMember[];
}

/** It holds orbit files whole, while the model's config holds only what its products need. */
export interface Sky {
  readonly layer: LayerConfig;
  readonly receivers: readonly SkyMember[];
  readonly groups: readonly SourceGroup[];
}

/** The ray that comes straight down through the origin to the ground. A layer's spectrum is stated for it. */
export function verticalRay(
  layer: LayerConfig,
  fieldRotation: Rotation,
): Pick<Link, 'direction' | 'elevation' | 'pathLength' | 'distance' | 'angleToField'> {
  const direction = [1, 0, 0] as const;
  const angleToField = angleBetween(direction, fieldRotation[2]) / RADIANS_PER_DEGREE;
  return { direction, elevation: 90, pathLength: layer.thickness, distance: layer.height, angleToField };
}
