// Sums on a grid of rays in the kernel's memory. It starts coarse for the widest striations, and is refined by cubic
// interpolation as they get narrower. Positions count samples from the grid's centre.
import type { Address, Kernel } from '../kernel.js';

/** A cubic reads this many entries beyond each end. */
export const PADDING = 2;

export interface GridShape {
  /** The grid's centre, in rows from the centre of the box. */
  readonly centre: number;
  /** From the first sample to the last. */
  readonly rowSpan: number;
  readonly columnSpan: number;
  /** The columns that the grid leans for each row. */
  readonly shear: number;
  /** The rows' positions, if they are fixed. Otherwise rows are evenly spaced, padded and refined as columns are. */
  readonly rowPositions?: readonly number[];
}

const entriesFor = (span: number, step: number): number => Math.ceil(span / step) + 1 + 2 * PADDING;

export const evenPositions = (count: number): number[] => {
  const positions: number[] = [];
  for (let k = 0; k < count; k++) positions.push(k - (count - 1) / 2);
  return positions;
};

/** Selects a grid that has corners but no sums, so that the kernels can say where its rays lie. */
export function selectOutline(kernel: Kernel, { centre, rowSpan, columnSpan, shear }: GridShape): void {
  kernel.f64[kernel.rowPositions / 8] = -rowSpan / 2;
  kernel.f64[kernel.rowPositions / 8 + 1] = rowSpan / 2;
  kernel.wasm.setRayGrid(0, 0, centre, 2, 2, -columnSpan / 2, columnSpan, shear);
}

export class RayGrid {
  rows = 0;
  columns = 0;
  rowBytes = 0;
  address: Address;
  spare: Address;

  /** The grid starts at zero. `bytes` is the size of a sum; a grid of float64 cannot be refined. */
  constructor(
    private readonly kernel: Kernel,
    buffers: readonly Address[],
    readonly shape: GridShape,
    private rowStep: number,
    private columnStep: number,
    private readonly bytes = 4,
  ) {
    [this.address, this.spare] = buffers;
    this.resize();
    kernel.wasm.clear(this.address, this.rows * this.rowBytes);
  }

  private resize(): void {
    this.rows = this.shape.rowPositions?.length ?? entriesFor(this.shape.rowSpan, this.rowStep);
    this.columns = entriesFor(this.shape.columnSpan, this.columnStep);
    // Kernels write whole vectors, which may run past the last column.
    this.rowBytes = this.bytes * 8 * Math.ceil(this.columns / 8 + 0.5);
  }

  /** Halves the steps until they are no larger than these. */
  refineTo(rowStep: number, columnStep: number): void {
    const { wasm } = this.kernel;
    for (;;) {
      const { address, spare, rowBytes } = this;
      const rowsAreCoarse = this.rowStep > rowStep && !this.shape.rowPositions;
      if (this.columnStep > columnStep && !(rowsAreCoarse && this.rowStep > this.columnStep)) {
        this.columnStep /= 2;
        this.resize();
        wasm.refineColumns(address, rowBytes, spare, this.rowBytes, this.rows, this.columns);
      } else if (rowsAreCoarse) {
        this.rowStep /= 2;
        this.resize();
        wasm.refineRows(address, spare, rowBytes, this.rows);
      } else return;
      this.address = spare;
      this.spare = address;
    }
  }

  /** Makes this the grid that the kernels add to. */
  select(): void {
    const { kernel, shape, rowStep, columnStep } = this;
    for (let k = 0, at = kernel.rowPositions / 8; k < this.rows; k++) {
      kernel.f64[at + k] = shape.rowPositions ? shape.rowPositions[k] : (k - PADDING) * rowStep - shape.rowSpan / 2;
    }
    const first = -shape.columnSpan / 2 - PADDING * columnStep;
    const { address, rowBytes, rows, columns } = this;
    kernel.wasm.setRayGrid(address, rowBytes, shape.centre, rows, columns, first, columnStep, shape.shear);
  }

  /** The address of a row's first sample, once both steps are 1. */
  sampleRow(row: number): Address {
    return this.address + (row + (this.shape.rowPositions ? 0 : PADDING)) * this.rowBytes + PADDING * this.bytes;
  }

  /** Makes some rows of samples the grid that the kernels add to, once both steps are 1. */
  selectSamples(top: number, rows: number): void {
    const { kernel, shape } = this;
    for (let k = 0, at = kernel.rowPositions / 8; k < rows; k++) kernel.f64[at + k] = k - (rows - 1) / 2;
    const centre = top + (rows - 1 - shape.rowSpan) / 2;
    const { columnSpan } = shape;
    kernel.wasm.setRayGrid(this.sampleRow(top), this.rowBytes, centre, rows, columnSpan + 1, -columnSpan / 2, 1, 0);
  }
}
