/** m */
export const ELECTRON_RADIUS = 2.8179403205e-15;
/** m/s */
export const SPEED_OF_LIGHT = 299_792_458;
export const RADIANS_PER_DEGREE = Math.PI / 180;

/** phase = −re λ TEC: radians for each electron per square metre. Negative, since a plasma advances the phase. */
export function phasePerTec(frequency: number): number {
  return (-ELECTRON_RADIUS * SPEED_OF_LIGHT) / frequency;
}

/** ρF = √(distance / k), in metres. */
export function fresnelScale(distance: number, frequency: number): number {
  return Math.sqrt((distance * SPEED_OF_LIGHT) / (2 * Math.PI * frequency));
}
