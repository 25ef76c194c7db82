import { nonNegativeLeastSquares } from '../numerics/non-negative-least-squares.js';
import { lineSpectrum } from './expected-spectra.js';
import type { Level } from './levels.js';
import type { StructureConfig } from './parameters.js';
import { projectedTransform } from './profile-transform.js';
import type { Target } from './target.js';

const POINTS_PER_OCTAVE = 16;

/** Wavenumbers over the band. Each octave is exactly twice the last, so all levels ask for the same q σ. */
function bandGrid(levels: readonly Level[], perOctave: number): number[] {
  const lowest = (2 * Math.PI) / levels[0].scale;
  return Array.from(
    { length: (levels.length - 1) * perOctave + 1 },
    (_, k) => lowest * 2 ** ((k % perOctave) / perOctave) * 2 ** Math.floor(k / perOctave),
  );
}

/** What each level adds to the target's spectrum at each wavenumber, for F = 1. */
function levelSpectra(levels: readonly Level[], target: Target, grid: readonly number[]): number[][] {
  const known = new Map<number, number>();
  const remembered = (w: number): number => known.get(w) ?? known.set(w, projectedTransform(w)).get(w)!;
  const transform = target.crossing === 0 ? remembered : projectedTransform;
  return levels.map((level) => grid.map((q) => target.gain * lineSpectrum([level], q, target.crossing, transform)));
}

const combine = (spectra: readonly number[][], powers: readonly number[]): number[] =>
  spectra[0].map((_, k) => spectra.reduce((sum, spectrum, j) => sum + powers[j] * spectrum[k], 0));

/** The mean of q φ over ln q by Simpson's rule, to which the integral over the band is proportional. */
function bandMean(grid: readonly number[], values: readonly number[]): number {
  const weights = grid.map((_, k) => (k === 0 || k === grid.length - 1 ? 1 : k % 2 ? 4 : 2));
  return weights.reduce((sum, w, k) => sum + w * grid[k] * values[k], 0) / weights.reduce((sum, w) => sum + w, 0);
}

/**
 * Each level follows the target at its own wavenumber 2π/σ. For a density spectrum this is F ∝ σ^(η/2 − 1) of (17)
 * and (19). One factor then matches the integrals over the band.
 */
function powerLawPowers(levels: readonly Level[], target: Target, grid: number[], spectra: number[][]): number[] {
  const own = (j: number): number => j * POINTS_PER_OCTAVE;
  const shape = spectra.map((spectrum, j) => target.valueAt(grid[own(j)]) / spectrum[own(j)]);
  const fine = bandGrid(levels, 16 * POINTS_PER_OCTAVE);
  const factor = bandMean(fine, fine.map(target.valueAt)) / bandMean(grid, combine(spectra, shape));
  return shape.map((power) => factor * power);
}

/** The spectrum is linear in F², so least squares on model / target − 1 gives them all at once. */
function fittedPowers(wanted: readonly number[], spectra: readonly number[][]): number[] {
  const columns = spectra.map((spectrum) => spectrum.map((value, k) => value / wanted[k]));
  const peaks = columns.map((column) => Math.max(...column));
  const solution = nonNegativeLeastSquares(
    columns.map((column, j) => column.map((value) => value / peaks[j])),
    wanted.map(() => 1),
  );
  return solution.map((x, j) => x / peaks[j]);
}

/** Sets the amplitudes of unit levels. `misfit` is the largest departure from the target over the band, in dB. */
export function setAmplitudes(
  levels: readonly Level[],
  target: Target,
  method: StructureConfig['amplitudes'],
): { levels: Level[]; misfit: number } {
  const grid = bandGrid(levels, POINTS_PER_OCTAVE);
  const spectra = levelSpectra(levels, target, grid);
  const wanted = grid.map(target.valueAt);
  const powers = method === 'fitted' ? fittedPowers(wanted, spectra) : powerLawPowers(levels, target, grid, spectra);
  return {
    // Eleven digits hide the last-bit differences between the exp and pow of JavaScript engines.
    levels: levels.map((level, j) => ({ ...level, amplitude: Number(Math.sqrt(powers[j]).toPrecision(11)) })),
    misfit: Math.max(...combine(spectra, powers).map((value, k) => Math.abs(10 * Math.log10(value / wanted[k])))),
  };
}
