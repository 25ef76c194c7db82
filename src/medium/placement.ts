import { type Bins, MEAN_PER_BIN, PeriodicBins, PoissonBins } from './bins.js';
import { type Envelope, envelopeOf } from './envelope.js';
import { MEAN_SIGN, type Population } from './population.js';
import { areaOf, reachAlong, type SearchRegion } from './search-region.js';
import { STRIATION_FIELDS, type StriationList } from './striation-list.js';

/** The striations of one seed. Any region can be asked for alone, and regions agree where they overlap. */
export class Placement {
  readonly envelope?: Envelope;
  private readonly bins: Bins[] = [];
  /** For each span of the current region: its unit normal, and the region's half-width along that. */
  private readonly slabs = new Float64Array(3 * 8);

  constructor(
    readonly population: Population,
    readonly seed: number,
  ) {
    this.envelope = envelopeOf(population, seed);
  }

  /** About how many striations `collect` looks at. */
  cost(levelIndex: number, region: SearchRegion): number {
    const { scale, numberDensity } = this.population.levels[levelIndex];
    return numberDensity * areaOf(region, scale / 2 + Math.sqrt(MEAN_PER_BIN / numberDensity) / 2);
  }

  /** Appends the level's striations with centres within `reach` (by default their radius) of the region, and a few more. */
  collect(levelIndex: number, region: SearchRegion, list: StriationList, reach?: number): void {
    const { scale, amplitude } = this.population.levels[levelIndex];
    const border = region.margin + (reach ?? scale / 2);
    const { envelope } = this;
    if (!envelope) return this.append(levelIndex, region, border, amplitude, list);
    // An envelope multiplies each striation by w at its centre, and those with w = 0 drop out.
    const { u, v, spans } = region;
    const local = envelope.within(u, v, reachAlong(spans, 1, 0) + border, reachAlong(spans, 0, 1) + border);
    if (!local && envelope.floor === 0) return;
    const first = list.count;
    this.append(levelIndex, region, border, local ? amplitude : envelope.floor * amplitude, list);
    if (list.count > first) local?.weigh(list, first);
  }

  private append(
    levelIndex: number,
    region: SearchRegion,
    border: number,
    amplitude: number,
    list: StriationList,
  ): void {
    const { scale } = this.population.levels[levelIndex];
    const bins = this.binsOf(levelIndex);
    const slabs = this.slabs;
    const slabEnd = this.setSlabs(region, border);
    const { sizeU, sizeV, drawn } = bins;
    const { u, v } = region;
    const halfU = reachAlong(region.spans, 1, 0) + border;
    const halfV = reachAlong(region.spans, 0, 1) + border;
    const fixedSign = MEAN_SIGN[this.population.sign];

    for (let i = Math.floor((u - halfU) / sizeU); i * sizeU <= u + halfU; i++) {
      let low = -halfV;
      let high = halfV;
      for (let s = 0; s < slabEnd; s += 3) {
        const slope = Math.abs(slabs[s + 1]);
        if (slope < 1e-9) continue;
        const middle = (-slabs[s] * ((i + 0.5) * sizeU - u)) / slabs[s + 1];
        const half = (slabs[s + 2] + (Math.abs(slabs[s]) * sizeU) / 2) / slope;
        low = Math.max(low, middle - half);
        high = Math.min(high, middle + half);
      }
      for (let j = Math.floor((v + low) / sizeV); j * sizeV <= v + high; j++) {
        const count = bins.draw(i, j);
        list.reserve(count);
        const values = list.values;
        for (let k = 0; k < 3 * count; k += 3) {
          const du = drawn[k] - u;
          const dv = drawn[k + 1] - v;
          let inside = Math.abs(du) <= halfU && Math.abs(dv) <= halfV;
          for (let s = 0; inside && s < slabEnd; s += 3) {
            inside = Math.abs(slabs[s] * du + slabs[s + 1] * dv) <= slabs[s + 2];
          }
          if (!inside) continue;
          const at = STRIATION_FIELDS * list.count++;
          values[at] = drawn[k];
          values[at + 1] = drawn[k + 1];
          values[at + 2] = scale / 2;
          values[at + 3] = amplitude * (fixedSign || drawn[k + 2]);
        }
      }
    }
  }

  private setSlabs({ spans }: SearchRegion, border: number): number {
    let end = 0;
    for (let k = 0; k < spans.length; k += 2) {
      const length = Math.sqrt(spans[k] ** 2 + spans[k + 1] ** 2);
      if (!(length > 1e-9 * border)) continue;
      const nu = (this.slabs[end++] = -spans[k + 1] / length);
      const nv = (this.slabs[end++] = spans[k] / length);
      this.slabs[end++] = reachAlong(spans, nu, nv) + border;
    }
    return end;
  }

  private binsOf(levelIndex: number): Bins {
    const { levels, tiling, cell } = this.population;
    const level = levels[levelIndex];
    const stream = level.stream ?? levelIndex;
    return (this.bins[levelIndex] ??=
      tiling === 'periodic'
        ? new PeriodicBins(this.seed, stream, level, cell)
        : new PoissonBins(this.seed, stream, level));
  }
}
