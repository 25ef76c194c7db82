// The sizes of the striations. Only this file knows how one level follows from another.
import type { StructureConfig } from './parameters.js';

/** One size of striation. */
export interface Level {
  /** The full width σ, m. For sheets it is the width in their narrow direction. */
  readonly scale: number;
  /** Striations per cell. */
  readonly count: number;
  /** Striations per square metre of the reference plane, before any stretching into sheets. */
  readonly numberDensity: number;
  /** The unsigned peak F, m-3. */
  readonly amplitude: number;
  /** The random stream that places these striations. Where it is absent, it is the level's index. */
  readonly stream?: number;
}

export type Sizes = Pick<StructureConfig, 'largestScale' | 'levels' | 'levelsPerOctave' | 'count' | 'cell'>;

/** A size within an octave: the octave's width is divided by `factor`, and its stream is raised by `stream`. */
interface Step {
  readonly factor: number;
  readonly stream: number;
}

// The factors are written out so that no engine's pow() can move a striation. Each fraction of an octave has its own
// streams, so a finer division keeps every striation of a coarser one that it includes.
const WHOLE: Step = { factor: 1, stream: 0 };
const HALF: Step = { factor: Math.SQRT2, stream: 64 };
const STEPS: readonly (readonly Step[])[] = [
  [WHOLE],
  [WHOLE, HALF],
  [WHOLE, { factor: 1.2599210498948732, stream: 128 }, { factor: 1.5874010519681996, stream: 192 }],
  [WHOLE, { factor: 1.189207115002721, stream: 256 }, HALF, { factor: 1.681792830507429, stream: 320 }],
];

/**
 * Successive bifurcation (15): each octave halves the width and doubles the number. All amplitudes are 1.
 * `extra` sizes carry the series on below the smallest width.
 */
export function bifurcate({ largestScale, levels, levelsPerOctave = 1, count, cell }: Sizes, extra = 0): Level[] {
  return Array.from({ length: (levels - 1) * levelsPerOctave + 1 + extra }, (_, index) => {
    const octave = Math.floor(index / levelsPerOctave);
    const step = STEPS[levelsPerOctave - 1][index % levelsPerOctave];
    const factor = 2 ** octave * step.factor;
    const perCell = Math.round(count * factor);
    return {
      scale: largestScale / factor,
      count: perCell,
      numberDensity: perCell / (cell[0] * cell[1]),
      amplitude: 1,
      ...(levelsPerOctave > 1 && { stream: octave + step.stream }),
    };
  });
}

/** The width at the small end of the band, m. */
export function smallestScaleOf({ largestScale, levels }: Pick<Sizes, 'largestScale' | 'levels'>): number {
  return largestScale / 2 ** (levels - 1);
}

/** The least `levels` that takes the sizes from `largest` down to `smallest` or below. */
export function levelsBetween(largest: number, smallest: number): number {
  return 1 + Math.max(0, Math.ceil(Math.log2(largest / smallest) - 1e-9));
}

export const sumOverLevels = (levels: readonly Level[], term: (level: Level) => number): number =>
  levels.reduce((sum, level) => sum + term(level), 0);

/** n F², to which a level's share of every spectrum is proportional. */
export const levelPower = ({ numberDensity, amplitude }: Level): number => numberDensity * amplitude ** 2;
