// The Python package as users get it: built by way of a source distribution, and installed outside the checkout.
import { readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { VERSION } from '../../src/base/version.js';
import { ROOT, scratchFolder } from '../support/command.js';
import { findPython, itWith, runProgram } from '../support/programs.js';
import { installPythonPackage } from '../support/python-package.js';
import { copyWorkingTree, isGitCheckout } from '../support/working-tree.js';

const folder = scratchFolder();
const MODULES = ['pip', 'build', 'wheel', 'pytest', 'xarray', 'h5py', 'h5netcdf', 'astropy', 'matplotlib'];
const python = findPython(...MODULES);

itWith(`a git checkout, or Python with ${MODULES.join(', ')}`, isGitCheckout && python)(
  'the wheel passes the tests in python/tests',
  () => {
    // The build rewrites files that other tests are reading, so it works on a copy.
    const clone = join(folder, 'clone');
    copyWorkingTree(clone);
    symlinkSync(join(ROOT, 'node_modules'), join(clone, 'node_modules'));
    runProgram(python, ['-m', 'build', '--no-isolation', '--outdir', folder, join(clone, 'python')]);
    const wheel = `striations-${VERSION}-py3-none-any.whl`;
    expect(readdirSync(folder)).toContain(wheel);
    const installed = installPythonPackage(python, join(folder, 'venv'), join(folder, wheel));
    const args = ['-B', '-m', 'pytest', '-q', '-p', 'no:cacheprovider', join(ROOT, 'python/tests')];
    expect(runProgram(installed, args, { cwd: folder })).toMatch(/\d+ passed/);
  },
  600_000,
);
