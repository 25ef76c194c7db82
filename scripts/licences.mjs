import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** The notices of libraries that are compiled into a package's WebAssembly, and that the package does not carry. */
const COMPILED_IN = 'scripts/licences';

function noticeOf(folder) {
  const { name, version, license, repository } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const files = readdirSync(folder).filter((entry) => /^(licen[cs]e|copying|notice)/i.test(entry));
  const texts = files.map((file) => readFileSync(join(folder, file), 'utf8'));
  const pointer = `Licence: https://spdx.org/licenses/${license}.html\nSource: ${repository?.url ?? repository ?? `npm, ${name}`}\n`;
  return `${name} ${version} (${license})\n\n${texts.join('\n') || pointer}`;
}

/** Bundles hold other people's code, so their licences travel with them. */
export function writeLicences(modulePaths, target) {
  const folders = modulePaths.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
  const notices = [
    ...[...new Set(folders)].sort().map(noticeOf),
    ...readdirSync(COMPILED_IN).map((file) => readFileSync(join(COMPILED_IN, file), 'utf8')),
  ];
  writeFileSync(target, notices.join(`\n${'-'.repeat(80)}\n`));
}
