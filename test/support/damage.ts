// Random damage to the text of a file, for the property tests of parsers.
import fc from 'fast-check';

const PIECES = [...' \n-90.,;"<*#(:\t\0\x1b\x7f\xff', '', '\n\n', '****', 'D+99', 'e999', 'e-320', 'NaN', '99999999'];

/** Each edit is a place, how much to cut there, and what to put in. */
export const EDITS = fc.array(
  fc.tuple(fc.nat(9999), fc.constantFrom(0, 1, 1, 1, 4, 81, 1e6), fc.constantFrom(...PIECES)),
  { minLength: 1, maxLength: 3 },
);

/** A third of the edits fall in the first 200 characters, where the header is. */
export const damage = (text, edits) =>
  edits.reduce((left, [place, length, piece]) => {
    const at = (place * 7919) % (Math.min(left.length, place % 3 ? Infinity : 200) + 1);
    return left.slice(0, at) + piece + left.slice(at + length);
  }, text);

/** Set DAMAGE_RUNS for a longer search. */
export const DAMAGE_RUNS = Number(process.env.DAMAGE_RUNS ?? 40);
