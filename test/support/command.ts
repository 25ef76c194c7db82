import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const CLI = join(ROOT, 'dist/cli.js');

/** Runs the built command. */
export function striations(args, options = {}) {
  return spawnSync(process.execPath, [CLI, ...args], { encoding: 'utf8', maxBuffer: 1 << 28, ...options });
}

/** A folder that lasts as long as the test file. Call it at the top level. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'striations-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Writes the config as NAME.json, runs it, and returns the path of NAME.h5. */
export function runConfig(folder, name, config, flags = []) {
  const [input, output] = [join(folder, `${name}.json`), join(folder, `${name}.h5`)];
  writeFileSync(input, JSON.stringify(config));
  const { status, stderr } = striations(['run', input, '-o', output, ...flags]);
  if (status !== 0) throw new Error(stderr);
  return output;
}
