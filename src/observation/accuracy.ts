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

/**
 * Shares out an RMS error. The mean error of blending is about 0.7 of its peak, and the model errs on the safe side, so
 * the three together stay near the tolerance.
 */
export function accuracyFor(tolerance: number): Accuracy {
  const errors = { sampling: 0.5 * tolerance, blending: 1.15 * tolerance };
  return { line: errors, plane: errors, omittedAxis: tolerance };
}
