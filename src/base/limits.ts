/** Input beyond these limits is refused at once. docs/config.md lists them. */
export const LIMITS = {
  configBytes: 2 * 2 ** 20,
  /** The rows of a tabulated background or spectrum. The resolved config holds them all. */
  tableRows: 20_000,
  /** The size of a file that a config names. */
  tableBytes: 64 * 2 ** 20,
  nesting: 16,
  products: 256,
  levels: 24,
  count: 2 ** 20,
  /** The width of the smallest striation, m. */
  smallestScale: 1e-3,
  /** Any length or coordinate in a config, m. */
  length: 1e9,
  /** Each thread keeps a periodic cell in memory. */
  periodicStriations: 2 ** 25,
  catalogStriations: 2 ** 25,
  /** Striations over one point, or along one ray. */
  striationsPerSample: 1e6,
  /** The peak of a striation, m-3. It keeps TEC within the range of float32. */
  amplitude: 1e22,
  /** The distance from the origin, in smallest widths. There, float64 still places a striation to 1e-3 of its width. */
  reach: 2 ** 40,
  axisSamples: 2 ** 30,
  productValues: 2 ** 40,
  inMemoryValues: 2 ** 30,
  layers: 1024,
  frequencies: 64,
  ensemble: 100_000,
  threads: 1024,
  shards: 100_000,
} as const;
