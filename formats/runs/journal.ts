// The log beside an unfinished file: a line of JSON for its run, and then lines that say which parts are safe in it.
import { closeSync, openSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import type { PartRecord } from '../hdf5/parts.js';
import type { Claim } from './claim.js';

/** HDF5 rewrites its index between `flushing` and the next `saved`. A kill just then may leave the index half written. */
type Entry =
  | { readonly run: string; readonly writer: string }
  | { readonly flushing: true }
  | { readonly saved: readonly PartRecord[] }
  | { readonly closed: true };

export interface JournalState {
  readonly run?: string;
  /** The id of the last writer, unless it closed the file. */
  readonly writer?: string;
  readonly records: PartRecord[];
  readonly isIndexWhole: boolean;
}

export function readJournal(path: string): JournalState {
  const state: { -readonly [key in keyof JournalState]: JournalState[key] } = { records: [], isIndexWhole: false };
  let lines: string[];
  try {
    lines = readFileSync(path, 'utf8').split('\n');
  } catch {
    return state;
  }
  for (const line of lines) {
    let entry: Entry;
    try {
      entry = Object(JSON.parse(line)) as Entry;
    } catch {
      // A kill or a full disk can cut a line short.
      continue;
    }
    if ('run' in entry) [state.run, state.writer] = [entry.run, entry.writer];
    else if ('closed' in entry) state.writer = undefined;
    else state.isIndexWhole = 'saved' in entry && Array.isArray(entry.saved);
    if ('saved' in entry && state.isIndexWhole) for (const record of entry.saved) state.records.push(record);
  }
  return state;
}

/** Each writer makes a new log and keeps it open, so one that has lost its claim cannot add to its successor's. */
export class Journal {
  private readonly descriptor: number;

  /** `saved` are the parts that a resumed file holds. */
  constructor(claim: Claim, path: string, run: string, saved?: readonly PartRecord[]) {
    const draft = claim.privatePath('journal');
    this.descriptor = openSync(draft, 'ax');
    try {
      this.append({ run, writer: claim.id });
      if (saved) this.append({ saved });
      renameSync(draft, path);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  append(entry: Entry): void {
    writeFileSync(this.descriptor, `\n${JSON.stringify(entry)}`);
  }

  close(): void {
    closeSync(this.descriptor);
  }
}
