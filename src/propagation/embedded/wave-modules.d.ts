/** Made by scripts/build-engine.mjs: two WebAssembly modules in base64, and PFFFT's shortened names. */
declare const waveModules: {
  readonly fft: string;
  readonly kernels: string;
  readonly names: Readonly<Record<string, string>>;
};
export default waveModules;
