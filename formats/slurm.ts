// The scripts of a Slurm job array, and of the merge that waits for it.
import { quote } from '../src/base/format.js';
import { InputError } from '../src/base/input-error.js';

export interface SlurmJob {
  readonly shards: number;
  /** The words that start striations on a compute node. */
  readonly command: readonly string[];
  /** Absolute paths, the same on every node. */
  readonly folder: string;
  readonly output: string;
  readonly threads: number;
  readonly gzip?: number;
  readonly force?: boolean;
  /** Passed to sbatch under these names. */
  readonly resources: { readonly [name in 'time' | 'partition' | 'account' | 'mem']?: string };
}

/** Inside single quotes the shell takes every character as text. */
export const shellWord = (text: string): string =>
  /^[\w./=-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;

/** sbatch's own lines have no sound quoting, so their values are held to plain characters. */
function directives(options: Readonly<Record<string, string | number | undefined>>): string[] {
  return Object.entries(options).flatMap(([name, value]) => {
    if (value === undefined) return [];
    if (/^[\w.,:%+@-]+$/.test(String(value))) return [`#SBATCH --${name}=${value}`];
    throw new InputError(
      `--${name}: ${quote(value)} is no value for Slurm. Use letters, digits and . , : + @ _ - only.`,
    );
  });
}

/** The files' texts by name. They sit in the job's folder, beside config.json. */
export function slurmScripts({
  shards,
  command,
  folder,
  output,
  threads,
  gzip,
  force,
  resources,
}: SlurmJob): Record<string, string> {
  const striations = command.map(shellWord).join(' ');
  const script = (head: string[], ...body: string[]): string =>
    ['#!/bin/bash', ...head, 'set -euo pipefail', `cd ${shellWord(folder)}`, ...body, ''].join('\n');
  const arrayJob = {
    'job-name': 'striations',
    array: `0-${shards - 1}`,
    'cpus-per-task': threads,
    output: 'shard-%a.log',
  };
  const flags = force ? '--resume --force' : '--resume';
  return {
    'array.sbatch': script(
      directives({ ...arrayJob, ...resources }),
      '# With --resume, a task that is queued again goes on where it stopped.',
      `exec ${striations} run config.json -o "shard-$SLURM_ARRAY_TASK_ID.h5" \\`,
      `  --shard "$SLURM_ARRAY_TASK_ID/${shards}" --threads "\${SLURM_CPUS_PER_TASK:-${threads}}" ${flags}`,
    ),
    'merge.sbatch': script(
      directives({ 'job-name': 'striations-merge', output: 'merge.log', ...resources }),
      `exec ${striations} merge shard-{0..${shards - 1}}.h5 -o ${shellWord(output)} ${flags}${gzip ? ` --gzip ${gzip}` : ''}`,
    ),
    'submit.sh': script(
      [],
      'array=$(sbatch --parsable "$@" array.sbatch)',
      'merge=$(sbatch --parsable "$@" --dependency="afterok:${array%%;*}" --kill-on-invalid-dep=yes merge.sbatch)',
      'echo "array job ${array%%;*}, merge job ${merge%%;*}"',
    ),
  };
}
