// What a page shows over a region of the Earth: links, bubbles and maps, at a choice of times.
import type { Vector3 } from '../../src/numerics/vector.js';
import type { BubbleLayout } from '../bubble-layout.js';
import type { GeodeticPlane } from '../objects/ground-map.js';

/** One link's path across its receiver's sky. Angles are in degrees, and NaN while the source is out of view. */
export interface LinkTrack {
  readonly receiver: string;
  readonly source: string;
  readonly azimuth: Float32Array;
  readonly elevation: Float32Array;
}

/** What one link records on one frequency, from the start of a frame's minute. */
export interface LinkRecord {
  /** Undefined unless the source is in view for the whole minute. */
  readonly s4?: number;
  /** Seconds between the samples that are kept. */
  readonly step: number;
  readonly intensity: Float32Array;
  /** rad */
  readonly phase: Float32Array;
}

/** One link in the middle of a frame's minute. Vectors are topocentric, lengths in metres, and angles in degrees. */
export interface LinkState {
  /** An index into the preview's `links`. */
  readonly link: number;
  readonly from: Vector3;
  readonly toward: Vector3;
  readonly range: number;
  readonly azimuth: number;
  readonly elevation: number;
  /** By frequency. It is empty until the minute has been computed. */
  readonly records: readonly LinkRecord[];
}

export interface SkyFrame {
  /** In seconds since the site's date: the start of the minute, and the instant that is drawn. */
  readonly time: number;
  readonly instant: number;
  readonly receivers: readonly { readonly name: string; readonly position: Vector3 }[];
  readonly links: readonly LinkState[];
  readonly map?: GeodeticPlane;
}

export interface SkyPreview {
  readonly name: string;
  readonly kind: 'observation' | 'geodetic' | 'envelope';
  /** The site's date, in ms since 1970. */
  readonly epoch: number;
  /** The times that can be chosen, in seconds since then. */
  readonly times: readonly number[];
  /** Hz */
  readonly frequencies: readonly number[];
  readonly links: readonly LinkTrack[];
  /** By time. The viewer leaves this empty, and computes the frame that it needs. */
  readonly frames: readonly SkyFrame[];
  readonly bubbles?: BubbleLayout;
  /** Degrees east of south from which the camera looks at the scene. */
  readonly turn: number;
  /** Sentences on what is shown and what is left out. */
  readonly notes: readonly string[];
}
