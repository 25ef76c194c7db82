// The numbers that the kernels share with the TypeScript that calls them. This file is read as both languages.

/** The kinds of envelope. */
export const BUBBLES: number = 0;
export const PATCHES: number = 1;
export const GRID: number = 2;

/** Striations fill a band this many times as thick as the wall itself. */
export const ROUGH_BAND: number = 1.5;

/** Bubbles fade out over this distance each side of their base, m. */
export const BASE_RAMP: number = 50e3;
/** A branch turns back to the trunk's direction over this many widths, so that it keeps clear of the next bubble. */
export const BRANCH_TURN: number = 1.7;
/** The most that a meander moves a bubble's middle line, in widths, and the most that it multiplies a width by. */
export const MAX_SWAY: number = 0.72;
export const MAX_SWELL: number = 1.6;

/** The most by which a patch's ragged outline strays from its ellipse, as a share of the radius. */
export const MAX_RAGGEDNESS: number = 0.3;

/** How many striations are weighed in one call. */
export const BATCH_STRIATIONS = 256;
/** The most terms in the series of a line. */
export const LINE_TERMS = 20;
