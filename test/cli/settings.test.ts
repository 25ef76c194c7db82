import fc from 'fast-check';
import { expect, it } from 'vitest';
import { applySettings, parseSetting } from '../../formats/config-settings.js';
import { parseConfigText } from '../../formats/config-text.js';
import { InputError } from '../../src/index.js';

const TEXT = `structure:
  spectrum: { kind: density, Cs: 1e18, eta1: 1.5, eta2: 2.5, breakScale: 1 km }
  largestScale: 8 km
  levels: 6
title: old
products:
  a: &plane { kind: slice, shape: [4, 5], spacing: 30 }
  b.2: *plane
`;
const read = (...texts) =>
  parseConfigText(new TextEncoder().encode(TEXT), 'c.yaml', undefined, texts.map(parseSetting)).config as any;

it('settings take units, lists and mappings, apply in order, and leave an alias alone', () => {
  const config = read(
    'structure.largestScale=4 km',
    'products.a.shape[1]=9',
    'products."b.2".shape.0=7',
    'field={ kind: parallel, theta: 10 }',
    'field.theta=57',
    'title=null',
    'seed=3',
  );
  expect([config.structure.largestScale, config.field.theta, config.title, config.seed]).toEqual([
    4000,
    57,
    undefined,
    3,
  ]);
  expect([config.products.a.shape, config.products['b.2'].shape]).toEqual([
    [4, 9],
    [7, 5],
  ]);
  expect(read('title=a=b').title).toBe('a=b');
});

it.each([
  ['seed', /cannot read "seed"\. Give KEY=VALUE/],
  ['structure..levels=3', /cannot read/],
  ['seed=', /--set seed: the value is missing/],
  ['products.a.shape=[1, 2', /--set products\.a\.shape: .* is not valid YAML/],
  ['products.a.shape.2=1', /products\.a\.shape is a list of 2/],
  ['structure.levels.x=1', /structure\.levels is the single value 6/],
  ['titel=null', /has no "titel" to remove/],
  ['structure.level=3', /^with --set structure\.level: .*Did you mean "levels"/],
  ['structure.largestScale=3 Hz', /^with --set structure\.largestScale: .*not a length/],
  ['__proto__.x=1', /this name cannot be used/],
  ['title=&a [*a]', /nested more than/],
])('%s is refused', (text, message) => {
  expect(() => read(text)).toThrow(InputError);
  expect(() => read(text)).toThrow(message);
});

it('any text is a setting or bad input, and never changes the config that it is given', () => {
  const piece = fc.constantFrom(...'ab0.[]"={}:,&*!# ', 'null', 'constructor', '__proto__');
  const input = { a: [1, { b: 2 }], b: null };
  const check = (pieces) => {
    try {
      applySettings(input, [parseSetting(pieces.join(''))]);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
    expect(input).toEqual({ a: [1, { b: 2 }], b: null });
  };
  const pieces = fc.array(piece, { maxLength: 5 });
  fc.assert(
    fc.property(pieces, pieces, (key, value) => check(['a', ...key, '=', ...value])),
    { seed: 16, numRuns: 500 },
  );
});
