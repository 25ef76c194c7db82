declare module 'ndarray-fft/lib/fft-matrix.js' {
  /** Transforms rows in place. The last three arguments are offsets into the buffer; direction 1 is exp(+iqx). */
  function transform(
    direction: 1 | -1,
    rows: number,
    columns: number,
    buffer: Float64Array,
    real: number,
    imaginary: number,
    scratch: number,
  ): void;
  namespace transform {
    function scratchMemory(columns: number): number;
  }
  export = transform;
}
