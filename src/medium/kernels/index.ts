// The formulas of envelopes, in AssemblyScript. They run some 200,000 times for one screen, and as JavaScript they would
// take V8 longer to compile than the screen takes. ../envelopes/kernel.ts declares the same names for TypeScript.
export { bubbleExtent } from './bubble';
export { changeAt, selectEnvelope } from './envelope';
export { integrateLine, LINE, setChapman, setTable } from './line-integral';
export { STRIATIONS, weighStriations, weightAt } from './weighing';

/** Memory from here on is the host's to lay out. */
export function heapBase(): usize {
  return __heap_base;
}
