// Installs the build's tools where they are missing: in a fresh clone, and in the clone that npm makes of a git URL.
import { execSync } from 'node:child_process';
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';

/**
 * To prepare a git URL, npm runs `npm install` in a temporary clone. In a global install that inner npm inherits
 * --global, so it installs no tools, and it replaces the package's folder by a link to the clone, which is then
 * deleted. This puts the folder back. Nothing has been unpacked there yet, because npm unpacks a package that has
 * `bundleDependencies` before any of its dependencies; package.json lists one for that reason.
 */
function undoLinkToTemporaryClone() {
  const { _PACOTE_NO_PREPARE_: isPreparingGitUrl, npm_config_global_prefix: prefix } = process.env;
  if (!isPreparingGitUrl || !prefix) return;
  const folder = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'striations');
  if (!existsSync(folder) || !lstatSync(folder).isSymbolicLink() || realpathSync(folder) !== realpathSync('.')) return;
  unlinkSync(folder);
  mkdirSync(folder);
}

undoLinkToTemporaryClone();
if (!existsSync('node_modules/assemblyscript')) {
  // The last three flags undo those that this process may have inherited from the npm that runs it.
  const flags = '--include=dev --ignore-scripts --no-audit --no-fund --no-global --location=project --no-dry-run';
  execSync(`npm ci ${flags}`, { stdio: ['ignore', 2, 2] });
}
