// The log beside an unfinished file: a line of JSON for its run, and then lines that say which parts are safe in it.
import { appendFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import type { PartRecord } from '../hdf5/parts.js';

interface Owner {
  readonly host: string;
  readonly pid: number;
  readonly start?: string;
}

/** HDF5 rewrites its index between `flushing` and the next `saved`. A kill just then may leave it torn. */
type Entry =
  | { readonly run: string }
  | { readonly owner: Owner | null }
  | { readonly flushing: true }
  | { readonly saved: PartRecord[] };

export interface JournalState {
  readonly run?: string;
  readonly records: PartRecord[];
  readonly torn: boolean;
  /** The process that is writing the file now, if there is one on this machine. */
  readonly activePid?: number;
}

/** Process numbers are used again, so on Linux the start time tells them apart. A killed process has none. */
function startOf(pid: number): string | undefined {
  try {
    process.kill(pid, 0);
    if (process.platform !== 'linux') return '';
    const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ').at(-1)!.split(' ');
    return 'ZX'.includes(fields[0]) ? undefined : fields[19];
  } catch {
    return undefined;
  }
}

const isAlive = ({ host, pid, start }: Owner): boolean =>
  host === hostname() && pid > 0 && start === (startOf(pid) ?? null);

export class Journal {
  constructor(private readonly path: string) {}

  read(): JournalState {
    let lines: string[];
    try {
      lines = readFileSync(this.path, 'utf8').split('\n');
    } catch {
      lines = [];
    }
    const records: PartRecord[] = [];
    let [run, owner, torn] = [undefined as string | undefined, null as Owner | null, true];
    for (const line of lines) {
      let entry: Entry;
      try {
        entry = Object(JSON.parse(line)) as Entry;
      } catch {
        // A kill or a full disk can cut a line short.
        continue;
      }
      if ('run' in entry) run = entry.run;
      else if ('owner' in entry) owner = entry.owner;
      else torn = !('saved' in entry);
      if ('saved' in entry) for (const record of entry.saved) records.push(record);
    }
    return { run, records, torn, activePid: owner && isAlive(owner) ? owner.pid : undefined };
  }

  begin(run: string): void {
    writeFileSync(this.path, JSON.stringify({ run }));
    this.claim();
  }

  claim(): void {
    this.append({ owner: { host: hostname(), pid: process.pid, start: startOf(process.pid) } });
  }

  release(): void {
    this.append({ owner: null });
  }

  /** Runs a step that rewrites HDF5's index, and then records these parts as safe. */
  save(records: PartRecord[], flush: () => void): void {
    this.markFlushing();
    flush();
    this.append({ saved: records });
  }

  markFlushing(): void {
    this.append({ flushing: true });
  }

  remove(): void {
    rmSync(this.path, { force: true });
  }

  private append(entry: Entry): void {
    appendFileSync(this.path, `\n${JSON.stringify(entry)}`);
  }
}
