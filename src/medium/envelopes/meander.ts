// The winding of a bubble's walls: a few harmonics with random phases, on the middle line and on the width.
import type { Draw } from './features.js';

/** The amplitudes of the harmonics, as shares of the bubble's width. */
const HARMONICS = [0.16, 0.1, 0.06, 0.04];
/** The longest wave, in widths. */
export const MEANDER_PERIOD = 7;
/** The most that a meander moves a middle line, in widths. */
export const MAX_SWAY = 2 * HARMONICS.reduce((sum, amplitude) => sum + amplitude);
/** The most that it multiplies a width by. */
export const MAX_SWELL = 1.6;
/** Where the coefficients of the middle line start, and those of the width. */
export const WAVES = { sway: 0, swell: 2 * HARMONICS.length } as const;

/** The cosine and sine coefficients of each harmonic: by default, those of a bubble's middle line and of its width. */
export function drawWaves(draw: Draw, meander: number, amplitudes = [...HARMONICS, ...HARMONICS]): Float64Array {
  return Float64Array.from(
    amplitudes.flatMap((amplitude) => {
      const phase = draw([0, 2 * Math.PI]);
      return [meander * amplitude * Math.cos(phase), meander * amplitude * Math.sin(phase)];
    }),
  );
}

/** cos(2π · turns) to 1e-12, by the Taylor series of a quarter of the angle. It is far quicker than Math.cos. */
export function cosineOfTurns(turns: number): number {
  const s = ((Math.PI / 2) * (turns - Math.floor(turns + 0.5))) ** 2;
  const tail = 1 / 40320 - s * (1 / 3628800 - s * (1 / 479001600 - s * (1 / 87178291200)));
  const quarter = 1 - s * (1 / 2 - s * (1 / 24 - s * (1 / 720 - s * tail)));
  return 2 * (2 * quarter * quarter - 1) ** 2 - 1;
}

/** The sum of four harmonics, less its value at an angle of 0. */
export function sumWaves(waves: Float64Array, at: number, cosine: number, sine: number): number {
  let sum = 0;
  for (let k = at, c = cosine, s = sine; k < at + 2 * HARMONICS.length; k += 2) {
    sum += waves[k] * (c - 1) + waves[k + 1] * s;
    const next = c * cosine - s * sine;
    s = s * cosine + c * sine;
    c = next;
  }
  return sum;
}
