// What sets an envelope. Lengths are in metres, and angles in degrees. All of it is plain data.

/** A value, or the two ends of a range from which each bubble or patch draws its own. */
export type Spread = number | readonly [number, number];

type Drawn<Feature> = { readonly [Key in keyof Feature]: Spread } & { readonly spacing: Spread };

export interface BubbleShape {
  /** Between the half-depth points, at the origin's apex height. */
  readonly width: number;
  /** Of the half-depth point at the top. */
  readonly apexHeight: number;
  /** The share of the background that is missing inside. */
  readonly depth: number;
  /** How far the top leans to the west. */
  readonly tilt: number;
  /** The number of side branches. */
  readonly forks: number;
  /** From 0 for straight walls to 1 for winding ones. */
  readonly meander: number;
}

export interface Bubble extends BubbleShape {
  /** Of the middle at time 0, at the origin's apex height. */
  readonly east: number;
}

export interface PatchShape {
  /** Between the points of half the enhancement, across the long axis. */
  readonly width: number;
  /** The length over the width. */
  readonly elongation: number;
  /** Of the long axis, from magnetic north through east. */
  readonly angle: number;
  /** What is added inside, as a share of the background. */
  readonly enhancement: number;
  /** From 0 for an ellipse to 1 for a ragged outline. */
  readonly meander: number;
}

export interface Patch extends PatchShape {
  /** Of the middle at time 0. */
  readonly east: number;
  readonly north: number;
}

/** What bubbles and patches have in common. */
export interface Walls {
  /** w far from every bubble or patch. */
  readonly floor: number;
  /** w deep inside one. */
  readonly interior: number;
  /** The thickness of a wall, as a share of the width. */
  readonly wall: number;
}

export type BubblesConfig = Walls & {
  readonly kind: 'bubbles';
  /** The apex height at which bubbles fade out, below the bottomside. */
  readonly baseHeight: number;
} & ({ readonly bubbles: readonly Bubble[] } | Drawn<BubbleShape>);

export type PatchesConfig = Walls & {
  readonly kind: 'patches';
  /** The edge on which w is 1, as the drift carries the patch. */
  readonly roughEdge: 'trailing' | 'leading' | 'both';
  /** w on the opposite edge. */
  readonly smoothEdge: number;
} & ({ readonly patches: readonly Patch[] } | Drawn<PatchShape>);

/** Rows lie at rising `apexHeight` or at rising `north`, and columns at rising `east`. */
export interface EnvelopeGridConfig {
  readonly kind: 'grid';
  readonly east: readonly number[];
  readonly apexHeight?: readonly number[];
  readonly north?: readonly number[];
  /** b, as a list of rows. */
  readonly change?: readonly (readonly number[])[];
  /** w, as a list of rows. */
  readonly weight?: readonly (readonly number[])[];
  /** Without `weight`, w is this length times the gradient of b, up to 1. */
  readonly gradientScale?: number;
  /** True if the grid repeats to the east and to the west. */
  readonly periodic: boolean;
  readonly floor: number;
}

export type EnvelopeConfig = BubblesConfig | PatchesConfig | EnvelopeGridConfig;

/**
 * Envelopes are drawn on a chart of the reference surface. Its x is the distance to the east, and its y is the apex
 * height, or else the distance to the north. Both are linear in the coordinates of the striations' plane.
 */
export interface Chart {
  /** The change of x for a metre of u, and for a metre of v. */
  readonly x: readonly [number, number];
  readonly y: readonly [number, number];
  /** y at the origin. */
  readonly originY: number;
  /** The drift in x and y, m/s. */
  readonly drift: readonly [number, number];
}

/** An envelope laid on a population's plane. With a seed, it fixes b and w everywhere. */
export interface PlacedEnvelope {
  readonly config: EnvelopeConfig;
  readonly chart: Chart;
  /** Stands for the config in the keys of caches, since a grid's values are too many to compare. */
  readonly key: string;
}

/** A rectangle of the chart. */
export type Bounds = readonly [west: number, east: number, low: number, high: number];

/** An envelope on its chart. */
export interface Pattern {
  /** The shortest distance over which b can rise and fall again, m. */
  readonly scale: number;
  /** The kernels' records of whatever reaches the bounds. With none, b is 0 there, and w is the floor. */
  within(bounds: Bounds): Float64Array[];
}
