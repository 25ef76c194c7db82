import type { File } from 'h5wasm';
import { constants, existsSync, renameSync } from 'node:fs';
import { copyFile } from 'node:fs/promises';
import { setImmediate } from 'node:timers/promises';
import { InputError } from '../../src/base/input-error.js';
import type { PartResult } from '../../src/products/plan.js';
import type { RunPlan } from '../../src/run/run-plan.js';
import { createOutputFile, isLayoutIntact } from '../hdf5/layout.js';
import { loadHdf5 } from '../hdf5/library.js';
import { type PartRecord, readPart, writePart } from '../hdf5/parts.js';
import type { Claim } from './claim.js';
import { FileError } from './file-errors.js';
import { Journal, readJournal } from './journal.js';
import { checkRoom } from './target-file.js';
import { writerOf } from './writer-id.js';

/** At most this much work is lost to a kill. */
const CHECKPOINT_MS = 200;
/** Room for HDF5's index and the journal, so that a full disk is met before a write and not inside one. */
const SPARE_BYTES = 2 ** 18;

export const partialPathOf = (target: string): string => `${target}.partial`;

/** False if the step fails too. */
function holds(test: () => boolean): boolean {
  try {
    return test();
  } catch {
    return false;
  }
}

/** An output while it is being written, with the journal that lets another process resume it. */
export class PartialFile {
  records: PartRecord[] = [];
  private readonly path: string;
  private readonly journalPath: string;
  private journal?: Journal;
  private file?: File;
  private savedCount = 0;
  private savedAt = performance.now();
  private isResumed = false;
  /** After a failure inside HDF5, its state must not reach the disk. */
  private isSound = true;

  /** `identity` says which run this is. */
  constructor(
    private readonly claim: Claim,
    private readonly run: RunPlan,
    private readonly identity: string,
    private readonly signal?: AbortSignal,
  ) {
    this.path = partialPathOf(claim.target);
    this.journalPath = `${this.path}.log`;
  }

  /** Resumes an earlier run's file, and keeps the parts that read back correctly. False if there is none to resume. */
  async resume(): Promise<boolean> {
    const { run, writer, records, isIndexWhole } = readJournal(this.journalPath);
    if (!existsSync(this.path) || run === undefined) return false;
    if (run !== this.identity) {
      throw new InputError(
        `${this.path} was begun with another config, seed, shard, compression or release. ` +
          'Resume it as it was begun, or leave out --resume to start again.',
      );
    }
    if (!isIndexWhole || records.length === 0) return false;
    const [hdf5, draft] = [await loadHdf5(), this.claim.privatePath('output')];
    // A writer that may still be alive keeps the file that it has open, and this one goes on with a copy.
    if (writer !== undefined && writerOf(writer)?.state !== 'ended') {
      await copyFile(this.path, draft, constants.COPYFILE_FICLONE);
      renameSync(draft, this.path);
    }
    this.savedCount = records.length;
    this.journal = new Journal(this.claim, this.journalPath, this.identity, records);
    // It is opened under a private name, which fails if the claim has been lost since.
    renameSync(this.path, draft);
    const isOpen = holds(() => Boolean((this.file = new hdf5.File(draft, 'a'))));
    renameSync(draft, this.path);
    if (!isOpen || !holds(() => isLayoutIntact(this.file!, this.run))) return false;
    this.records = await this.intactAmong([...new Map(records.map((record) => [record.number, record])).values()]);
    this.savedCount = this.records.length;
    return (this.isResumed = true);
  }

  /** Discards any earlier file. It needs no HDF5, so a path that cannot be written is found at once. */
  begin(): void {
    this.closeJournal();
    holds(() => Boolean(this.file?.close()));
    [this.file, this.savedCount] = [undefined, 0];
    this.claim.remove(this.path);
    this.journal = new Journal(this.claim, this.journalPath, this.identity);
  }

  async create(gzip?: number): Promise<void> {
    const draft = this.claim.privatePath('output');
    this.file = await createOutputFile(await loadHdf5(), draft, this.run, { gzip, signal: this.signal });
    renameSync(draft, this.path);
    this.checkpoint();
  }

  write(number: number, result: PartResult): void {
    this.claim.renew();
    checkRoom(this.claim.target, SPARE_BYTES + result.data.reduce((sum, values) => sum + values.byteLength, 0));
    this.records.push(this.inHdf5(() => writePart(this.file!, number, this.run.partAt(number), result)));
    if (performance.now() - this.savedAt > CHECKPOINT_MS) this.checkpoint();
  }

  /** Lets `complete` write what comes last, closes the file, and renames it to the target. `check` may refuse first. */
  async finish<Result>(complete: (file: File) => Result, check: () => void): Promise<Result> {
    this.checkpoint();
    // An index that a kill left out of date can put two chunks in one place, so a resumed file is read back whole.
    if (this.isResumed && (await this.intactAmong(this.records)).length < this.records.length) {
      [this.records, this.savedCount] = [[], 0];
      throw new FileError(`${this.path} did not read back as it was written, and was discarded. Run it again.`);
    }
    check();
    this.journal!.append({ flushing: true });
    const result = this.inHdf5(() => complete(this.file!));
    this.inHdf5(() => this.file!.close());
    this.file = undefined;
    const finished = this.claim.privatePath('output');
    renameSync(this.path, finished);
    renameSync(finished, this.claim.target);
    this.closeJournal();
    this.claim.remove(this.journalPath);
    return result;
  }

  /** After a failure: keeps the file only if it holds work. */
  abandon(): void {
    const { file, journal } = this;
    if (!journal) return;
    const steps = [
      () => file && this.isSound && (this.checkpoint(() => file.close()), journal.append({ closed: true })),
      () => this.closeJournal(),
      () => this.savedCount === 0 && [this.path, this.journalPath].forEach((path) => this.claim.remove(path)),
    ];
    // The first failure is the one to report, and the journal still says what was safe before it.
    for (const step of steps) holds(() => Boolean(step()));
  }

  private async intactAmong(records: readonly PartRecord[]): Promise<PartRecord[]> {
    const intact: PartRecord[] = [];
    for (const record of records) {
      await setImmediate();
      this.signal?.throwIfAborted();
      if (holds(() => readPart(this.file!, this.run.partAt(record.number), record).isIntact)) intact.push(record);
    }
    return intact;
  }

  private checkpoint(flush = (): unknown => this.file!.flush()): void {
    const saved = this.records.slice(this.savedCount);
    this.journal!.append({ flushing: true });
    this.inHdf5(flush);
    this.journal!.append({ saved });
    [this.savedCount, this.savedAt] = [this.savedCount + saved.length, performance.now()];
  }

  private closeJournal(): void {
    this.journal?.close();
    this.journal = undefined;
  }

  private inHdf5<Result>(step: () => Result): Result {
    this.isSound = false;
    const result = step();
    this.isSound = true;
    return result;
  }
}
