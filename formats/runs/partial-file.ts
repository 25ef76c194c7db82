import type { File } from 'h5wasm';
import { existsSync, rmSync } from 'node:fs';
import { InputError } from '../../src/base/input-error.js';
import type { PartResult } from '../../src/products/plan.js';
import type { RunPlan } from '../../src/run/run-plan.js';
import { createOutputFile } from '../hdf5/layout.js';
import type { Hdf5 } from '../hdf5/library.js';
import { type PartRecord, readPart, writePart } from '../hdf5/parts.js';
import { Journal } from './journal.js';
import { checkRoom } from './target-file.js';

/** At most this much work is lost to a kill. */
const CHECKPOINT_MS = 200;
/** Room for HDF5's index and the journal, so that a full disk is met before a write and not inside one. */
const SPARE_BYTES = 2 ** 18;

/** An output while it is being written, with the journal that lets another process take it up. */
export class PartialFile {
  readonly path: string;
  records: PartRecord[] = [];
  private readonly journal: Journal;
  private savedCount = 0;
  private savedAt = performance.now();
  private file?: File;
  /** After a failure inside HDF5, its state must not reach the disk. */
  private isSound = true;

  /** `identity` says which run this is. */
  constructor(
    private readonly target: string,
    private readonly run: RunPlan,
    private readonly identity: string,
  ) {
    this.path = `${target}.partial`;
    this.journal = new Journal(`${this.path}.log`);
    const { activePid } = this.journal.read();
    if (activePid === undefined) return;
    throw new InputError(
      `process ${activePid} is writing ${target} now. Wait for it, stop it, or choose another name.`,
    );
  }

  get exists(): boolean {
    return existsSync(this.path);
  }

  /** Takes up an earlier run's file, and keeps the parts that read back right. False if there is nothing to take up. */
  resume(hdf5: Hdf5): boolean {
    const { run, records, torn } = this.journal.read();
    if (!this.exists || run === undefined) return false;
    if (run !== this.identity) {
      throw new InputError(
        `${this.path} was begun with another config, seed, shard, compression or release. ` +
          'Resume it as it was begun, or leave out --resume to start again.',
      );
    }
    if (torn) return false;
    try {
      const file = (this.file = new hdf5.File(this.path, 'a'));
      const latest = [...new Map(records.map((record) => [record.number, record])).values()];
      this.records = latest.filter((record) => readPart(file, this.run.partAt(record.number), record));
    } catch {
      this.file = undefined;
      return false;
    }
    this.savedCount = this.records.length;
    this.journal.claim();
    return true;
  }

  /** Needs no HDF5, so a path that cannot be written is found at once. */
  begin(): void {
    this.journal.begin(this.identity);
    // HDF5 must make a new file: ext4 writes one that was truncated to the disk as soon as it is closed.
    rmSync(this.path, { force: true });
  }

  create(hdf5: Hdf5, gzip?: number): void {
    this.file = this.inHdf5(() => createOutputFile(hdf5, this.path, this.run, gzip));
    this.checkpoint();
  }

  write(number: number, result: PartResult): void {
    checkRoom(this.target, SPARE_BYTES + result.data.reduce((sum, values) => sum + values.byteLength, 0));
    const record = this.inHdf5(() => writePart(this.file!, number, this.run.partAt(number), result));
    this.records.push(record);
    if (performance.now() - this.savedAt > CHECKPOINT_MS) this.checkpoint();
  }

  /** Lets `complete` write what comes last, closes the file, and hands it to `publish`. */
  finish<Result>(complete: (file: File) => Result, publish: (path: string) => void): Result {
    this.checkpoint();
    this.journal.markFlushing();
    const result = this.inHdf5(() => complete(this.file!));
    this.inHdf5(() => this.file!.close());
    this.file = undefined;
    publish(this.path);
    this.journal.remove();
    return result;
  }

  /** After a failure: keeps the file only if it holds work. */
  abandon(): void {
    const { file } = this;
    const steps = [
      () => file && this.isSound && this.checkpoint(() => file.close()),
      () => this.journal.release(),
      () => this.savedCount === 0 && rmSync(this.path, { force: true }),
      () => this.savedCount === 0 && this.journal.remove(),
    ];
    for (const step of steps) {
      try {
        step();
      } catch {
        // The first failure is the one to report, and the journal still says what was safe before it.
      }
    }
  }

  private checkpoint(flush = (): unknown => this.file!.flush()): void {
    this.journal.save(this.records.slice(this.savedCount), () => this.inHdf5(flush));
    [this.savedCount, this.savedAt] = [this.records.length, performance.now()];
  }

  private inHdf5<Result>(step: () => Result): Result {
    this.isSound = false;
    const result = step();
    this.isSound = true;
    return result;
  }
}
