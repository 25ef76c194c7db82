// A medium as a thread holds it for an observation. Tracing a field line takes about 0.1 ms and a link needs millions
// of points, so the field's coordinates and the height are read from polynomials.
import type { SiteConfig } from '../geometry/earth.js';
import { backgroundProfile } from '../medium/background.js';
import { driftInField } from '../medium/drift.js';
import { maxWeight } from '../medium/envelope.js';
import { buildField, type Medium, type MediumConfig } from '../medium/medium.js';
import { type Population, populationOf, smallestScale } from '../medium/population.js';
import { contract } from '../medium/sheets.js';
import { heightFunction } from '../medium/strength.js';
import { buildStructure } from '../medium/structure.js';
import { cachedMap } from '../numerics/cached-map.js';
import { memoize } from '../numerics/memoize.js';
import type { Vector3 } from '../numerics/vector.js';
import { lasting } from '../parallel/lasting.js';
import type { RayPoint, Scaling } from '../sampling/ray-bundle.js';

/** A medium as plain data. */
export interface PackedMedium {
  readonly config: MediumConfig;
  readonly population: Population;
  readonly misfit: number;
  readonly site?: SiteConfig;
}

export interface MappedMedium extends Medium {
  readonly population: Population;
  /** The population with only so many of its largest levels. */
  firstLevels(count: number): Population;
  readonly scaling?: Scaling;
  readonly hasEnvelope: boolean;
  /** The most by which an envelope multiplies a striation. */
  readonly maxWeight: number;
  /** The errors allowed in u, v, s and the height, m. */
  readonly tolerances: readonly number[];
  /** A point of a ray at a time, in the coordinates of the drifting pattern, in which every striation is round. */
  rayPointAt(point: Vector3, time: number, layerLength: number): RayPoint;
}

const packed = new WeakMap<Medium, PackedMedium>();

export function packMedium(medium: Medium): PackedMedium {
  const { structure, field, background, drift } = medium.config;
  const config = { structure, field, background, drift };
  if (!packed.has(medium)) {
    packed.set(
      medium,
      lasting({
        config,
        population: populationOf(medium.structure),
        misfit: medium.structure.misfit,
        site: medium.site,
      }),
    );
  }
  return packed.get(medium)!;
}

/** The side of the largest cubes of the map, m. About twenty cover a whole sky. */
const CUBE = 512e3;
/** The map's error: as a share of the smallest striation, and the least and the most in metres. */
const TOLERANCE = { share: 2e-4, min: 2e-3, max: 1 };
/** m */
const HEIGHT_TOLERANCE = 0.5;

function mapMedium({ config, population, misfit, site }: PackedMedium): MappedMedium {
  const structure = { ...buildStructure(config.structure, { levels: population.levels, misfit }), ...population };
  const exact: Medium = { config, structure, site, field: buildField(config.field, site) };
  const { background } = config;
  const heightAt = background ? heightFunction(exact, background) : () => 0;
  const across = Math.min(TOLERANCE.max, Math.max(TOLERANCE.min, TOLERANCE.share * smallestScale(population)));
  const along = Math.max(across, 1e-5 * (population.length ?? Infinity));
  const tolerances = [across, across, along, HEIGHT_TOLERANCE];
  const map = cachedMap((point) => [...exact.field.toField(point), heightAt(point)], tolerances, CUBE);
  const rates = driftInField(exact);

  function rayPointAt(point: Vector3, time: number, layerLength: number): RayPoint {
    const at = map(point);
    const drifted: Vector3 = [at[0] - time * rates[0], at[1] - time * rates[1], at[2] - time * rates[2]];
    const contracted = contract(config.structure.sheets, drifted);
    return [contracted[0], contracted[1], contracted[2], layerLength, at[3]];
  }

  function toField(point: Vector3): Vector3 {
    const at = map(point);
    return [at[0], at[1], at[2]];
  }

  return {
    ...exact,
    field: { ...exact.field, toField },
    population,
    firstLevels: memoize((count) =>
      count < population.levels.length ? { ...population, levels: population.levels.slice(0, count) } : population,
    ),
    scaling:
      background?.mode === 'scale'
        ? { config: background, weightPerDensity: 1 / backgroundProfile(background)(heightAt([0, 0, 0])) }
        : undefined,
    hasEnvelope: population.envelope !== undefined,
    maxWeight: maxWeight(population),
    tolerances,
    rayPointAt,
  };
}

const opened = new WeakMap<PackedMedium, MappedMedium>();

/** This thread's copy of a medium. Its map grows as it is used, so it is kept for as long as the packed one is. */
export function openMedium(medium: PackedMedium): MappedMedium {
  if (!opened.has(medium)) opened.set(medium, mapMedium(medium));
  return opened.get(medium)!;
}
