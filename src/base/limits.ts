/** Input past these is refused at once. docs/config.md lists them. */
export const LIMITS = {
  configBytes: 2 * 2 ** 20,
  /** Of a background or a spectrum, which the resolved config holds in full. */
  tableRows: 20_000,
  /** Of a file that a config names. */
  tableBytes: 64 * 2 ** 20,
  nesting: 16,
  products: 256,
  levels: 24,
  count: 2 ** 20,
  /** m */
  smallestScale: 1e-3,
  /** m, for any length or coordinate in a config */
  length: 1e9,
  /** Each thread keeps a periodic cell in memory. */
  periodicStriations: 2 ** 25,
  catalogStriations: 2 ** 25,
  /** Striations over one point, or along one ray. */
  striationsPerSample: 1e6,
  /** m-3; keeps TEC inside float32 */
  amplitude: 1e22,
  /** In smallest scales from the origin: float64 then still places a striation to a thousandth of its width. */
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
