import { expect, it } from 'vitest';
import { createModel } from '../../src/model/create-model.js';
import { asKind } from '../../src/run/as-kind.js';
import { compute } from '../../src/run/compute.js';
import { SMALL_STRUCTURE } from '../support/configs.js';

it('asKind passes a result of the right kind, and says what is wrong with any other', async () => {
  const products = { bare: { kind: 'screen', shape: [8], spacing: 30, length: 5e4 } } as const;
  const pending = compute(createModel({ structure: SMALL_STRUCTURE, products }), 'bare', { threads: 1 });
  const result = await pending;
  expect(asKind(result, 'screen', 'tec')).toBe(result);
  expect(() => asKind(result, 'slice')).toThrow('of kind screen, not "slice"');
  expect(() => asKind(result, 'screen', 'phase')).toThrow('no "phase". It has tec. Give the screen frequencies.');
  expect(() => asKind(pending as any, 'screen')).toThrow('await it first');
});
