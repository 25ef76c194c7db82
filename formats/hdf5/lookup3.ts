const rotate = (word: number, bits: number): number => (word << bits) | (word >>> (32 - bits));

/** The checksum of HDF5's headers: Bob Jenkins's lookup3 hash (2006) of one byte or more, with a seed of 0. */
export function lookup3(bytes: Uint8Array): number {
  const padded = new Uint8Array(12 * Math.ceil(bytes.length / 12));
  padded.set(bytes);
  const words = new Int32Array(padded.buffer);
  const state = new Int32Array(3).fill(0xdeadbeef + bytes.length);
  for (let first = 0; first < words.length; first += 3) {
    for (let k = 0; k < 3; k++) state[k] += words[first + k];
    if (first + 3 === words.length) break;
    [4, 6, 8, 16, 19, 4].forEach((bits, round) => {
      const [a, b, c] = [round % 3, (round + 1) % 3, (round + 2) % 3];
      state[a] = (state[a] - state[c]) ^ rotate(state[c], bits);
      state[c] += state[b];
    });
  }
  [14, 11, 25, 16, 4, 14, 24].forEach((bits, round) => {
    const [source, target] = [(round + 1) % 3, (round + 2) % 3];
    state[target] = (state[target] ^ state[source]) - rotate(state[source], bits);
  });
  return state[2] >>> 0;
}
