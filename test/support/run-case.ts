import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { MIXED_CONFIG } from './outputs.js';

/** A folder with a config, and an earlier file where the output is to go. */
export function setUp(root, config: object = MIXED_CONFIG) {
  const folder = mkdtempSync(join(root, 'case-'));
  const [input, output] = [join(folder, 'config.json'), join(folder, 'out.h5')];
  writeFileSync(input, JSON.stringify(config));
  writeFileSync(output, 'earlier');
  return { folder, input, output, args: ['run', input, '-o', output, '--force'] };
}

export function expectFailure({ status, stderr }, code, message, output) {
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at |HDF5-DIAG/m);
  expect(status).toBe(code);
  expect(readFileSync(output, 'utf8')).toBe('earlier');
}
