import { setFlagsFromString } from 'node:v8';

/**
 * Each thread compiles the program for itself. Left alone, V8 spends half of a short observation on inlining set-up
 * code, on the cores that the threads need. These flags hold it back, and change no result. They are for the V8 of
 * Node 20, as later ones name their flags otherwise. The SDK sets none, since its process is the user's.
 */
export function restrainCompiler(): void {
  if (!process.versions.v8.startsWith('11.')) return;
  const flags = [
    '--no-turbo-inline-array-builtins',
    '--no-turbo-loop-peeling',
    '--max-inlined-bytecode-size-cumulative=500',
    '--interrupt-budget=400000',
  ];
  flags.forEach((flag) => setFlagsFromString(flag));
}
