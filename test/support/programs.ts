import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { it } from 'vitest';

export function findProgram(...names) {
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin'];
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

/** A Python that has these modules: $PYTHON, the one on the path, or the system's. */
export function findPython(...modules) {
  const probe = `import importlib.util as u, sys; sys.exit(not all(map(u.find_spec, ${JSON.stringify(modules)})))`;
  return [process.env.PYTHON, 'python3', '/usr/bin/python3'].find(
    (python) => python && spawnSync(python, ['-c', probe]).status === 0,
  );
}

/** `it` where the program was found. Otherwise a loud skip, or in CI a failure. */
export function itWith(label, found) {
  if (found) return it;
  return (title) => {
    if (process.env.CI) {
      return it(title, () => {
        throw new Error(`${label} is missing, and CI must run every test`);
      });
    }
    process.stderr.write(`\n*** SKIPPED, ${label} is missing: ${title} ***\n`);
    it.skip(title, () => {});
  };
}

/** Runs a program that must succeed, and returns what it printed. */
export function runProgram(program, args, options = {}) {
  const { status, stdout, stderr } = spawnSync(program, args, { encoding: 'utf8', maxBuffer: 1 << 28, ...options });
  if (status !== 0) throw new Error(`${program} exited with ${status}\n${stdout}\n${stderr}`);
  return stdout;
}
