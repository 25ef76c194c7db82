// The scripts of a Slurm job array, and of the merge that waits for it.
import { quote } from '../src/base/format.js';
import { InputError } from '../src/base/input-error.js';

/** Slurm's default MaxArraySize of 1,001 allows this many tasks. */
export const DEFAULT_MAX_TASKS = 1000;
export const DEFAULT_THROTTLE = 50;

export interface SlurmJob {
  readonly shards: number;
  /** With more shards than this, each task of the array makes several in turn. */
  readonly maxTasks: number;
  /** How many tasks may run at once. */
  readonly throttle: number;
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

/** #SBATCH lines have no reliable quoting, so their values may hold only plain characters. */
function directives(options: Readonly<Record<string, string | number | undefined>>): string[] {
  return Object.entries(options).flatMap(([name, value]) => {
    if (value === undefined) return [];
    if (/^[\w.,:%+@-]+$/.test(String(value))) return [`#SBATCH --${name}=${value}`];
    throw new InputError(
      `--${name}: ${quote(value)} is no value for Slurm. Use letters, digits and . , : + @ _ - only.`,
    );
  });
}

/** The fewest tasks that share the shards as evenly as `maxTasks` would. */
export const taskCountOf = ({ shards, maxTasks }: Pick<SlurmJob, 'shards' | 'maxTasks'>): number =>
  Math.ceil(shards / Math.ceil(shards / maxTasks));

function submitLines(tasks: number): string {
  return `# Two submissions in the same moment take turns, where the disk has locks.
{ exec 9>>jobs.txt; flock 9; } 2>/dev/null || true
queued=$(squeue --noheader --user="$(id -un)" --format=%F)
queued=$(grep -Fxf jobs.txt <<<"$queued" | sort -u | xargs || true)
if [[ -n $queued ]]; then
  echo "Nothing was submitted: this run is in the queue already. Wait for it, or stop it with: scancel $queued"
  exit 0
fi

# Arguments go to both jobs, except --array: the merge must run once, and needs every task. Only its throttle is used.
unset SBATCH_ARRAY_INX
both=() array_only=()
while (($#)); do
  case $1 in
    -a | --arr | --arra | --array) range=\${2-}; shift ;;
    -a* | --arr*=*) range=$1 ;;
    *) both+=("$1"); shift; continue ;;
  esac
  shift
  if [[ $range == *%* ]]; then array_only=("--array=0-${tasks - 1}%\${range##*%}"); fi
  echo "Of --array, only a throttle (%N) is used. All ${tasks} tasks run, and skip the shards that are finished." >&2
done

array=$(sbatch --parsable \${both[@]+"\${both[@]}"} \${array_only[@]+"\${array_only[@]}"} array.sbatch 9>&-)
array=\${array%%;*}
echo "$array" >jobs.txt
merge=$(sbatch --parsable \${both[@]+"\${both[@]}"} --dependency="afterok:$array" --kill-on-invalid-dep=yes merge.sbatch 9>&-)
merge=\${merge%%;*}
echo "$merge" >>jobs.txt
echo "array job $array, merge job $merge"`;
}

/** The files' texts by name. They sit in the job's folder, beside config.json. */
export function slurmScripts(job: SlurmJob): Record<string, string> {
  const { shards, throttle, command, folder, output, threads, gzip, force, resources } = job;
  const [striations, tasks] = [command.map(shellWord).join(' '), taskCountOf(job)];
  const script = (head: string[], ...body: string[]): string =>
    ['#!/bin/bash', ...head, 'set -euo pipefail', `cd ${shellWord(folder)}`, ...body, ''].join('\n');
  const arrayJob = {
    'job-name': 'striations',
    array: `0-${tasks - 1}%${throttle}`,
    'cpus-per-task': threads,
    output: 'shard-%a.log',
    'open-mode': 'append',
  };
  const flags = force ? '--resume --force' : '--resume';
  return {
    'array.sbatch': script(
      directives({ ...arrayJob, ...resources }),
      '# With --resume, a task that is queued again goes on where it stopped.',
      `for ((shard = SLURM_ARRAY_TASK_ID; shard < ${shards}; shard += ${tasks})); do`,
      `  ${striations} run config.json -o "shard-$shard.h5" \\`,
      `    --shard "$shard/${shards}" --threads "\${SLURM_CPUS_PER_TASK:-${threads}}" ${flags}`,
      'done',
    ),
    'merge.sbatch': script(
      directives({ 'job-name': 'striations-merge', output: 'merge.log', 'open-mode': 'append', ...resources }),
      `exec ${striations} merge shard-{0..${shards - 1}}.h5 -o ${shellWord(output)} ${flags}${gzip ? ` --gzip ${gzip}` : ''}`,
    ),
    'submit.sh': script([], submitLines(tasks)),
  };
}
