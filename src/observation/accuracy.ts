/** RMS errors of the field: from a snapshot's spacing and guard band, and from blending, midway between two. */
export interface Errors {
  readonly sampling: number;
  readonly blending: number;
}

/** The errors that a link may make where S4 is 0.5 or more. They shrink in proportion to a weaker S4. */
export interface Accuracy {
  /** Where the screen has one axis, and where it has two. */
  readonly line: Errors;
  readonly plane: Errors;
  /** The second axis is left out if that costs less than this. */
  readonly omittedAxis: number;
}

/** Shares out an RMS error. The sources are independent and are seldom all at their limits, so their sum is about it. */
export function accuracyFor(tolerance: number): Accuracy {
  const errors = { sampling: 0.4 * tolerance, blending: tolerance };
  return { line: errors, plane: errors, omittedAxis: tolerance };
}
