// Runs each file of bench/cases in a process of its own. `npm run bench -- screens` picks files by name.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import type { Row } from './measure.js';

function formatRow({ label, ratio, detail, atLeast, atMost }: Row): string {
  const goal = atLeast !== undefined ? `≥ ${atLeast}` : atMost !== undefined ? `≤ ${atMost}` : '';
  const missed = ratio < (atLeast ?? -Infinity) || ratio > (atMost ?? Infinity);
  return `| ${label} | ${ratio.toFixed(2)} | ${goal}${missed ? ', missed' : ''} | ${detail} |`;
}

const [first, ...rest] = process.argv.slice(2);
if (first === '--case') {
  const { default: measure } = (await import(`./cases/${rest[0]}`)) as { default: () => Promise<Row[]> };
  for (const row of await measure()) console.log(formatRow(row));
} else {
  console.log(
    `On ${cpus()[0].model.trim()} with ${availableParallelism()} cores, and Node ${process.versions.node}:\n`,
  );
  console.log('| ratio of | value | goal | measured |\n| --- | --- | --- | --- |');
  const files = readdirSync(new URL('cases', import.meta.url)).filter((name) => name.endsWith('.ts'));
  // Screens are what the SDK is for, so they lead the table.
  files.sort((a, b) => Number(b === 'screens.ts') - Number(a === 'screens.ts'));
  for (const file of files.filter((name) => !first || [first, ...rest].some((wanted) => name.includes(wanted)))) {
    const args = [...process.execArgv, fileURLToPath(import.meta.url), '--case', file];
    if (spawnSync(process.execPath, args, { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
  }
}
