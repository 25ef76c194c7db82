// The types of what kernels/index.ts exports. The comments are with the kernels.

/** A byte offset in the kernels' memory. */
export type Address = number;
/** Adds `count` striations, from a list at this address. */
export type AddStriations = (list: Address, count: number) => void;
type Globals<Name extends string> = Record<Name, { readonly value: number }>;

type FrameName = 'baseU' | 'baseV' | 'rowU' | 'rowV' | 'columnU' | 'columnV' | 'margin';

interface DensityExports extends Globals<FrameName | 'COORDINATES' | 'SUM' | 'FLOAT32_SUM' | 'SERIES'> {
  readonly addDensity: AddStriations;
  readonly addFloat64Density: AddStriations;
  setTile(rows: number, columns: number, stride: number, originU: number, originV: number): void;
  setLinearFrame(rowU: number, rowV: number, columnU: number, columnV: number): void;
  fitFrame(): void;
  fillLinear(target: Address, base: number, perRow: number, perColumn: number): void;
  setSeries(rowTerms: number, x: number, dx: number, columnTerms: number, y: number, dy: number): void;
  fillFromSeries(target: Address): void;
  addFloat32Series(target: Address): void;
  addFloat64Series(target: Address): void;
  focus(row: number, column: number): void;
  clearSum(): void;
  prepareDensity(curved: boolean): void;
  beginDensity(): void;
  endDensity(): void;
  applyChapman(target: Address, peakDensity: number, peakHeight: number, scaleHeight: number): void;
  taperSum(striationLength: number): void;
}

type RayAdder =
  | `add${'Straight' | 'LinearQuadrature'}Float${32 | 64}`
  | 'addLinearClosedForm'
  | 'addCurvedClosedForm'
  | 'addCurvedQuadrature';
type RayConstant = 'RULES' | 'ROW_POSITIONS' | 'REGION' | 'WEIGHTS' | 'WEIGHT_ENTRIES';
type CopyRows = (source: Address, rowBytes: number, rows: number, columns: number, target: Address, to: number) => void;

interface RayExports extends Globals<RayConstant>, Record<RayAdder, AddStriations> {
  readonly copyRows: CopyRows;
  readonly transposeRows: CopyRows;
  setWeighting(striationLength: number, isScaled: boolean): void;
  setWeightHeights(lowest: number, spacing: number): void;
  setSmoothSpans(s: number, height: number): void;
  setOrder(order: number): void;
  setRayGrid(
    address: Address,
    rowBytes: number,
    centre: number,
    rows: number,
    columns: number,
    first: number,
    step: number,
    shear: number,
  ): void;
  setSegment(start: Address, middle: Address, end: Address, layers: number): void;
  findRegion(): void;
  refineColumns(source: Address, from: number, target: Address, to: number, rows: number, columns: number): void;
  refineRows(source: Address, target: Address, rowBytes: number, rows: number): void;
  addTable(
    phases: number,
    spare: Address,
    start: number,
    target: Address,
    rowBytes: number,
    rows: number,
    columns: number,
  ): void;
  peakOfRows(source: Address, rowBytes: number, rows: number, columns: number): number;
}

interface OutputExports extends Globals<'SUMMARY'> {
  clear(start: Address, bytes: number): void;
  promote(source: Address, count: number, target: Address): void;
  addBlock(source: Address, count: number, target: Address): void;
  addTile(source: Address, size: number, addend: Address, target: Address, width: number): void;
  placeTile(source: Address, size: number, target: Address, width: number): void;
  scaleBlock(source: Address, count: number, factor: number, target: Address, isFloat64: boolean): void;
  scaleFloat32Block(source: Address, count: number, factor: number, target: Address): void;
  summarizeBlock(source: Address, count: number, isFloat64: boolean, typical: number): void;
}

export interface KernelExports extends DensityExports, RayExports, OutputExports {
  readonly memory: WebAssembly.Memory;
  heapBase(): Address;
}
