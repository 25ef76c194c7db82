// The kernels, in AssemblyScript. ../kernel-exports.ts declares the same names for TypeScript.
export { addFloat32Series, addFloat64Series, fillFromSeries, SERIES, setSeries } from './chebyshev';
export { applyChapman } from './chapman';
export { addDensity, beginDensity, endDensity, prepareDensity } from './density';
export { addFloat64Density } from './discs';
export { refineColumns, refineRows } from './interpolation';
export {
  addBlock,
  addTile,
  placeTile,
  promote,
  scaleBlock,
  scaleFloat32Block,
  summarizeBlock,
  SUMMARY,
  taperSum,
} from './output';
export { RULES, setOrder } from './quadrature';
export { ROW_POSITIONS, setRayGrid } from './ray-grid';
export { copyRows, peakOfRows, transposeRows } from './ray-output';
export { setSegment, setWeighting } from './ray-segment';
export {
  addCurvedQuadrature,
  addCurvedClosedForm,
  addLinearQuadratureFloat32,
  addLinearQuadratureFloat64,
} from './ray-sums';
export { addLinearClosedForm, addStraightFloat32, addStraightFloat64, findRegion, REGION } from './ray-sums';
export { addTable } from './stripe-table';
export { baseU, baseV, clear, clearSum, columnU, columnV, fillLinear, fitFrame, FLOAT32_SUM, margin } from './tile';
export { COORDINATES, rowU, rowV, setLinearFrame, setTile, SUM } from './tile';
export { setWeightHeights, WEIGHT_ENTRIES, WEIGHTS } from './weights';
export { setSmoothSpans } from './curved-chords';
export { focus } from './window';

/** Memory from here on is the host's to lay out. */
export function heapBase(): usize {
  return __heap_base;
}
