/** The functions of pffft.h that are used here. Pointers are addresses in the module's memory. */
export interface Pffft {
  _pffft_aligned_malloc(bytes: number): number;
  _pffft_aligned_free(address: number): void;
  _pffft_new_setup(length: number, kind: number): number;
  _pffft_destroy_setup(setup: number): void;
  _pffft_transform(setup: number, input: number, output: number, work: number, direction: number): void;
  _pffft_transform_ordered(setup: number, input: number, output: number, work: number, direction: number): void;
}

/** PFFFT's own Emscripten loader, bundled by scripts/build-engine.mjs. */
export default function loadPffft(options: {
  instantiateWasm(imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void): object;
}): Promise<Pffft>;
