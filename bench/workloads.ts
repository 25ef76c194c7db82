// What the cases measure: the built package, on the paper's structure.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type ConfigInput, createModel, type Model } from 'striations';

export const STRUCTURE = {
  spectrum: { kind: 'density', Cs: 1, eta1: 1.5, eta2: 2.5, breakScale: '3 km' },
  largestScale: '50 km',
  levels: 9,
  tiling: 'periodic',
  sign: 'positive',
} as const;

export const OBLIQUE = { kind: 'parallel', theta: 60, phi: 70 } as const;
export const SITE = { latitude: -7.95, longitude: -14.4, height: '350 km', date: '2025-01-01' } as const;

export const PAPER_SLICE = {
  kind: 'slice',
  axes: [
    [1, 0, 0],
    [0, 1, 0],
  ],
  shape: [2048, 4096],
  spacing: [24.4140625, 48.828125],
} as const;
export const VOLUME = { kind: 'volume', shape: [384, 384, 384], spacing: 80 } as const;
export const SLICE = { kind: 'slice', shape: [2048, 2048], spacing: 40 } as const;
export const SCREEN = {
  ...SLICE,
  kind: 'screen',
  direction: [1, 0.3, 0.2],
  length: '100 km',
  frequencies: ['L1'],
} as const;

export function paperModel(structure: Partial<ConfigInput['structure']> = {}, rest: Partial<ConfigInput> = {}): Model {
  return createModel({ structure: { ...STRUCTURE, ...structure }, ...rest });
}

export const FOURIER = fileURLToPath(new URL('fourier.py', import.meta.url));
const CLI = fileURLToPath(new URL('../dist/cli.js', import.meta.url));

const folder = mkdtempSync(join(tmpdir(), 'striations-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
export const SCRATCH_FILE = join(folder, 'out.h5');
export const removeScratchFile = (): void => rmSync(SCRATCH_FILE, { force: true });

/** Makes the process say its own peak memory, in kB, as it exits. */
const REPORT_MEMORY = 'data:text/javascript,process.on("exit",()=>console.log("peak",process.resourceUsage().maxRSS))';

/** Runs the command as a whole process, and returns its peak memory in MB. */
export function runCommand(config: Partial<ConfigInput>): number {
  const path = join(folder, 'config.json');
  writeFileSync(path, JSON.stringify({ structure: STRUCTURE, ...config }));
  const args = ['--import', REPORT_MEMORY, CLI, 'run', path, '-o', SCRATCH_FILE];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  if (status !== 0) throw new Error(stderr);
  return (Number(/peak (\d+)\s*$/.exec(stdout)![1]) * 1024) / 1e6;
}
