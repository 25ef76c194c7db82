/** The raised cosine (20). ρ is the distance from the axis over the full width σ. */
export function profile(rho: number): number {
  return Math.abs(rho) < 0.5 ? Math.cos(Math.PI * rho) ** 2 : 0;
}

/** ∫ p dA over a striation of unit width: P(0). */
export const PROFILE_AREA = Math.PI / 8 - 1 / (2 * Math.PI);

/** ∫ p² dA over a striation of unit width. */
export const SQUARED_PROFILE_AREA = (3 * Math.PI) / 32 - 1 / (2 * Math.PI);
