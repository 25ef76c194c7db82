/** Made by scripts/build-engine.mjs: the WebAssembly of PFFFT and of the wave kernels, in base64. */
declare const waveModules: {
  readonly fft: string;
  readonly kernels: string;
};
export default waveModules;
