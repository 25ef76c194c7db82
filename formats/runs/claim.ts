// Allows only one writer for a path, across calls, processes and hosts.
//
// The claim on OUT is the folder OUT.partial.lock, which holds one subfolder, named after the writer. Taking a claim,
// new or abandoned, is a single rename, so of two writers only one succeeds. A writer changes a shared name only by a
// rename into or out of its subfolder. Once the claim is taken from it that subfolder is gone, so the file system itself
// refuses whatever it still tries, however long it was paused.
import { mkdirSync, readdirSync, readFileSync, renameSync, rmdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { InputError } from '../../src/base/input-error.js';
import { FileError } from './file-errors.js';
import { newWriterId, randomName, type Writer, writerOf } from './writer-id.js';

/** A writer rewrites this file to show other hosts that it still runs. */
const HEARTBEAT = 'heartbeat';
const HEARTBEAT_MS = 500;
const POLL_MS = 50;

/** How long a writer on another host may be silent before its claim is taken. */
function leaseMs(): number {
  const seconds = Number(process.env.STRIATIONS_LEASE_SECONDS);
  return 1000 * (seconds > 0 ? seconds : 20);
}

/** False if the step fails with one of these codes. */
function succeeds(step: () => unknown, ...codes: string[]): boolean {
  try {
    step();
    return true;
  } catch (error) {
    if (codes.includes((error as NodeJS.ErrnoException).code ?? '')) return false;
    throw error;
  }
}

const GONE = ['ENOENT', 'ESTALE'];
const NOT_EMPTY = ['ENOTEMPTY', 'EEXIST', ...(process.platform === 'win32' ? ['EPERM'] : [])];

function entriesOf(folder: string): string[] {
  let entries: string[] = [];
  succeeds(() => (entries = readdirSync(folder)), ...GONE);
  return entries;
}

/** Runs a step with a new, empty folder beside this path. */
function withSpareFolder<Result>(beside: string, step: (folder: string) => Result): Result {
  const folder = join(dirname(beside), `.striations-${randomName()}`);
  mkdirSync(folder);
  try {
    return step(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** False if another writer was first. A rename cannot replace a folder that holds anything. */
function createClaim(folder: string, id: string): boolean {
  succeeds(() => rmdirSync(folder), ...GONE, ...NOT_EMPTY);
  return withSpareFolder(folder, (spare) => {
    mkdirSync(join(spare, id));
    return succeeds(() => renameSync(spare, folder), ...NOT_EMPTY);
  });
}

/** True once the holder rewrites its heartbeat. False once it has been silent for a lease, or has released its claim. */
async function isAlive(holder: string, signal?: AbortSignal): Promise<boolean> {
  const heartbeat = join(holder, HEARTBEAT);
  const read = (): string => {
    let text = '';
    succeeds(() => (text = readFileSync(heartbeat, 'utf8')), ...GONE);
    return text;
  };
  const timeOf = (path: string): number | undefined => statSync(path, { throwIfNoEntry: false })?.mtimeMs;
  const first = read();
  // Both times are the disk's own, since the clocks of two hosts may differ.
  const silence = withSpareFolder(dirname(holder), timeOf)! - (timeOf(heartbeat) ?? timeOf(holder) ?? 0);
  const deadline = performance.now() + leaseMs() - Math.max(0, silence);
  while (performance.now() < deadline && timeOf(holder) !== undefined) {
    await setTimeout(POLL_MS);
    signal?.throwIfAborted();
    if (![first, ''].includes(read())) return true;
  }
  return false;
}

function refusal(target: string, { pid, host, state }: Writer): InputError {
  const who = state === 'unknown' ? `process ${pid} on ${host}` : `process ${pid}`;
  return new InputError(`${who} is writing ${target} now. Wait for it, stop it, or choose another name.`);
}

export const claimFolderOf = (target: string): string => `${target}.partial.lock`;

export class Claim {
  private readonly ownFolder: string;
  /** Deleted when the claim is lost. That stops even a network client that has cached `ownFolder`'s old name. */
  private readonly workFolder: string;
  private readonly timer: NodeJS.Timeout;
  private beats = 0;
  private beatAt = -Infinity;

  private constructor(
    readonly target: string,
    readonly id: string,
  ) {
    this.ownFolder = join(claimFolderOf(target), id);
    this.workFolder = join(this.ownFolder, randomName());
    this.timer = setInterval(() => this.beat(), HEARTBEAT_MS).unref();
  }

  /** Refuses if another writer is at work. It waits only for a silent writer on another host. */
  static async take(target: string, signal?: AbortSignal): Promise<Claim> {
    const [folder, id] = [claimFolderOf(target), newWriterId()];
    for (let isTaken = false; !isTaken;) {
      signal?.throwIfAborted();
      const entries = entriesOf(folder);
      const holder = entries.find(writerOf);
      if (holder === undefined) {
        for (const stray of entries) rmSync(join(folder, stray), { recursive: true, force: true });
        isTaken = createClaim(folder, id);
        if (!isTaken) await setTimeout(POLL_MS);
        continue;
      }
      const writer = writerOf(holder)!;
      if (writer.state === 'running' || (writer.state === 'unknown' && (await isAlive(join(folder, holder), signal))))
        throw refusal(target, writer);
      isTaken = succeeds(() => renameSync(join(folder, holder), join(folder, id)), ...GONE);
    }
    const claim = new Claim(target, id);
    try {
      for (const left of entriesOf(claim.ownFolder))
        rmSync(join(claim.ownFolder, left), { recursive: true, force: true });
      mkdirSync(claim.workFolder);
      claim.renew();
      return claim;
    } catch (error) {
      const explained = claim.explain(error);
      claim.release();
      throw explained;
    }
  }

  /** A path that no other writer uses. */
  privatePath(name: string): string {
    return join(this.workFolder, name);
  }

  /** Deletes a file beside the target, if it exists and the claim is still held. */
  remove(path: string): void {
    const removed = this.privatePath('removed');
    if (succeeds(() => renameSync(path, removed), ...GONE)) rmSync(removed, { force: true });
  }

  /** Renews the claim during work that keeps timers from running. Throws if the claim is lost. */
  renew(): void {
    if (performance.now() - this.beatAt < HEARTBEAT_MS) return;
    this.beat();
    if (!this.isHeld) throw this.lostError();
  }

  /** If the claim was lost, that loss is the real cause of any failure, and is reported instead. */
  explain(error: unknown): unknown {
    return this.isHeld ? error : this.lostError();
  }

  release(): void {
    clearInterval(this.timer);
    try {
      rmSync(this.ownFolder, { recursive: true, force: true });
      rmdirSync(claimFolderOf(this.target));
    } catch {
      // The folder is another writer's by now, or the next writer will clear it.
    }
  }

  private get isHeld(): boolean {
    return entriesOf(claimFolderOf(this.target)).includes(this.id);
  }

  private lostError(): LostClaimError {
    return new LostClaimError(
      `another writer took over ${this.target} while this one was paused or too slow, or its lock was deleted. ` +
        'This one has stopped, and has left the file alone.',
    );
  }

  private beat(): void {
    this.beatAt = performance.now();
    try {
      writeFileSync(join(this.ownFolder, HEARTBEAT), `${this.id} ${this.beats++}`);
    } catch {
      // A lost claim or a full disk is reported by the work itself.
    }
  }
}

export class LostClaimError extends FileError {}
