// Where one level's striations lie. The plane is cut into bins, each of which can be drawn alone.
import type { Level } from './levels.js';
import { fractionOf, KeyedRandom } from './random.js';

export const MEAN_PER_BIN = 4;

export interface Bins {
  /** The size of a bin in u and v, m. Bin (i, j) starts at (i · sizeU, j · sizeV). */
  readonly sizeU: number;
  readonly sizeV: number;
  /** Writes the bin's striations to `drawn` as u, v and a random ±1, and returns how many there are. */
  draw(i: number, j: number): number;
  readonly drawn: Float64Array;
}

/** Room for a count that no run will see: the chance of passing it is below 1e-100. */
const MAX_PER_BIN = 256;

/** The Poisson distribution of mean 4. e⁻⁴ is written out so that no engine's exp() can move a striation. */
const POISSON_CDF: Float64Array = ((): Float64Array => {
  const cdf = new Float64Array(32);
  for (let k = 0, term = 0.01831563888873418; k < cdf.length; term *= MEAN_PER_BIN / ++k) {
    cdf[k] = (k ? cdf[k - 1] : 0) + term;
  }
  return cdf;
})();

/** A homogeneous Poisson process over the whole plane. */
export class PoissonBins implements Bins {
  readonly sizeU: number;
  readonly sizeV: number;
  readonly drawn = new Float64Array(3 * POISSON_CDF.length);
  private readonly random: KeyedRandom;

  constructor(
    seed: number,
    private readonly stream: number,
    level: Level,
  ) {
    this.sizeU = this.sizeV = Math.sqrt(MEAN_PER_BIN / level.numberDensity);
    this.random = new KeyedRandom(seed);
  }

  draw(i: number, j: number): number {
    const { random, drawn, sizeU } = this;
    random.seek(this.stream, i, j);
    const chance = fractionOf(random.next());
    let count = 0;
    for (; chance > POISSON_CDF[count]; count++) {
      const word = random.next();
      drawn[3 * count] = (i + fractionOf(word)) * sizeU;
      drawn[3 * count + 1] = (j + fractionOf(random.next())) * sizeU;
      drawn[3 * count + 2] = 1 - 2 * (word & 1);
    }
    return count;
  }
}

/** Keeps the periodic streams apart from the unbounded ones. */
const PERIODIC_STREAM = 1024;

/** Exactly `level.count` centres, uniform in the cell and repeated. They are sorted into bins once. */
export class PeriodicBins implements Bins {
  readonly sizeU: number;
  readonly sizeV: number;
  readonly drawn = new Float64Array(3 * MAX_PER_BIN);
  private readonly binsU: number;
  private readonly binsV: number;
  /** Bin b holds the striations from starts[b] up to starts[b + 1]. */
  private readonly starts: Int32Array;
  private readonly words: Int32Array;

  constructor(
    seed: number,
    stream: number,
    level: Level,
    private readonly cell: readonly [number, number],
  ) {
    const side = Math.sqrt(MEAN_PER_BIN / level.numberDensity);
    const [binsU, binsV] = cell.map((size) => Math.ceil(size / side));
    [this.binsU, this.binsV, this.sizeU, this.sizeV] = [binsU, binsV, cell[0] / binsU, cell[1] / binsV];
    const starts = (this.starts = new Int32Array(binsU * binsV + 2));
    const words = (this.words = new Int32Array(2 * level.count));
    const random = new KeyedRandom(seed);
    const drawAll = (take: (bin: number, wordU: number, wordV: number) => void): void => {
      random.seek(PERIODIC_STREAM + stream, 0, 0);
      for (let k = 0; k < level.count; k++) {
        const wordU = random.next();
        const wordV = random.next();
        take(Math.floor(fractionOf(wordU) * binsU) * binsV + Math.floor(fractionOf(wordV) * binsV), wordU, wordV);
      }
    };
    // A counting sort. The counts are kept two places along, so that filling leaves each start in its place.
    drawAll((bin) => void starts[bin + 2]++);
    for (let bin = 2; bin < starts.length; bin++) starts[bin] += starts[bin - 1];
    drawAll((bin, wordU, wordV) => {
      const slot = 2 * starts[bin + 1]++;
      words[slot] = wordU;
      words[slot + 1] = wordV;
    });
  }

  draw(i: number, j: number): number {
    const { binsU, binsV, starts, words, drawn, cell } = this;
    const imageU = Math.floor(i / binsU);
    const imageV = Math.floor(j / binsV);
    const bin = ((i - imageU * binsU) * binsV + (j - imageV * binsV)) | 0;
    const first = starts[bin];
    const count = starts[bin + 1] - first;
    for (let k = 0; k < count; k++) {
      const word = words[2 * (first + k)];
      drawn[3 * k] = (imageU + fractionOf(word)) * cell[0];
      drawn[3 * k + 1] = (imageV + fractionOf(words[2 * (first + k) + 1])) * cell[1];
      drawn[3 * k + 2] = 1 - 2 * (word & 1);
    }
    return count;
  }
}
