import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

/**
 * Installs the Python package from a folder or a wheel into a new virtual environment, and returns that environment's
 * Python. NumPy, xarray, pip and setuptools are those of `python`, so no network is needed.
 */
export function installPythonPackage(python: string, environment: string, source: string): string {
  execFileSync(python, ['-m', 'venv', '--system-site-packages', '--without-pip', environment]);
  const installed = join(environment, 'bin/python');
  execFileSync(installed, ['-m', 'pip', 'install', '--quiet', '--no-build-isolation', '--no-index', source]);
  return installed;
}
