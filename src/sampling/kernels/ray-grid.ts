// The grid of rays that striations are being added to. It is a block's own rays, a coarser grid over them, or a table
// whose columns follow the stripes. Row a is at i = ROW_POSITIONS[a], and its entry e is at
// j = firstColumn + e · columnStep + shear · i. Both i and j count samples from the grid's centre.

export const ROW_POSITIONS: usize = memory.data(512 * 8, 16);

export let sums: usize = 0;
export let rowBytes: usize = 0;
export let gridRows: i32 = 0;
export let gridColumns: i32 = 0;
export let firstColumn: f64 = 0;
export let columnStep: f64 = 0;
export let shear: f64 = 0;
/** The grid's centre, in rows from the centre of the block. */
export let centreRow: f64 = 0;
/** The largest |i|, and the largest |j − shear · i|. */
export let halfRows: f64 = 0;
export let halfColumns: f64 = 0;

export function rowPosition(row: i32): f64 {
  return load<f64>(ROW_POSITIONS + ((<usize>row) << 3));
}

/** The host fills ROW_POSITIONS first, in rising order. */
export function setRayGrid(
  address: usize,
  bytesPerRow: usize,
  centre: f64,
  rows: i32,
  columns: i32,
  first: f64,
  step: f64,
  columnsPerRow: f64,
): void {
  sums = address;
  rowBytes = bytesPerRow;
  centreRow = centre;
  gridRows = rows;
  gridColumns = columns;
  firstColumn = first;
  columnStep = step;
  shear = columnsPerRow;
  halfRows = max(-rowPosition(0), rowPosition(rows - 1));
  halfColumns = max(-first, first + <f64>(columns - 1) * step);
}
