// A seed must give the same striations in every release, so this generator never changes. It uses only integer
// arithmetic, which every JavaScript engine does alike.

const WORD = 2 ** 32;

/** MurmurHash3's finaliser, a bijection on 32 bits. */
function mix(value: number): number {
  value = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  value = Math.imul(value ^ (value >>> 13), 0xc2b2ae35);
  return value ^ (value >>> 16);
}

/** A counter-based generator: a key is hashed to the 128-bit state of an sfc32 stream. */
export class KeyedRandom {
  private readonly state = new Int32Array(4);
  private readonly seedLow: number;
  private readonly seedHigh: number;

  constructor(seed: number) {
    this.seedLow = seed | 0;
    this.seedHigh = Math.floor(seed / WORD) | 0;
  }

  /** Starts the stream of a key. `stream` is below 2¹¹; `i` and `j` are any safe integers. */
  seek(stream: number, i: number, j: number): void {
    let a = i | 0;
    let b = j | 0;
    let c = this.seedLow;
    let d = this.seedHigh | (stream << 21);
    if (a !== i || b !== j) c ^= mix(mix(Math.floor(i / WORD) | 0) + (Math.floor(j / WORD) | 0) + 1);
    for (let round = 0; round < 2; round++) {
      a = mix((a + d + 0x1e3779b9) | 0);
      b = mix((b + a) | 0);
      c = mix((c + b) | 0);
      d = mix((d + c) | 0);
    }
    const state = this.state;
    state[0] = a;
    state[1] = b;
    state[2] = c;
    state[3] = d;
  }

  /** 32 random bits, as a signed integer. */
  next(): number {
    const state = this.state;
    const b = state[1];
    const c = state[2];
    const word = (state[0] + b + state[3]) | 0;
    state[0] = b ^ (b >>> 9);
    state[1] = c + (c << 3);
    state[2] = ((c << 21) | (c >>> 11)) + word;
    state[3]++;
    return word;
  }
}

/** A word's upper 31 bits as a number strictly between 0 and 1. The lowest bit is left for the sign. */
export const fractionOf = (word: number): number => ((word >>> 1) + 0.5) / 2 ** 31;
