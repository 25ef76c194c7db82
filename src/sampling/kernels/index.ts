// The kernels, in AssemblyScript. ../kernel.ts declares the same names for TypeScript.
export { fillFromSeries, SERIES, setSeries } from './chebyshev';
export { applyChapman } from './chapman';
export { addToTable, beginTable, MAX_INTERVALS, readTable, refineTable, tablePeak } from './chord-table';
export { addChords, endChords, prepareChords, setTrack } from './chords';
export { addDensity, beginDensity, endDensity, prepareDensity } from './density';
export { addFloat64Density } from './discs';
export { placeTile, scaleBlock, summarizeBlock, SUMMARY, taperSum, promoteSum } from './output';
export { addSegments, RULES, segmentMargin, segmentU, segmentV, setIntegrand, setOrder, setSegment } from './segments';
export { baseU, baseV, clearSum, columnU, columnV, fillLinear, fitFrame, margin, FLOAT32_SUM } from './tile';
export { rowU, rowV, setLinearFrame, setTile, COORDINATES, SUM } from './tile';
export { focus } from './window';

/** Memory from here on is the host's to lay out. */
export function heapBase(): usize {
  return __heap_base;
}
