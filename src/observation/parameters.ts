export interface ObservationConfig {
  readonly kind: 'observation';
  /** ISO 8601, UTC. */
  readonly start: string;
  /** s */
  readonly duration: number;
  /** Samples a second. */
  readonly rate: number;
  /** Hz */
  readonly frequencies: readonly number[];
  /** A source is recorded at this elevation and above, degrees. */
  readonly elevationMask: number;
  /** The number of thin screens into which each path is cut. */
  readonly layers: number;
  /** Without it, the phase is that of the path integral, and the intensity is 1. */
  readonly diffraction: boolean;
  /** The wave returns along the same path, as for a radar, so the field is squared. */
  readonly twoWay: boolean;
  /** The RMS error that is allowed in the field. */
  readonly tolerance: number;
}
