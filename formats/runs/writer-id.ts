// The name of one attempt to write a file. From it, other processes can often tell whether that writer still runs.
import { readFileSync, readlinkSync } from 'node:fs';
import { hostname } from 'node:os';
import { checksumOf } from '../hdf5/crc32.js';

export interface Writer {
  readonly host: string;
  readonly pid: number;
  /** Unknown for a process on another machine, or in another container. */
  readonly state: 'running' | 'ended' | 'unknown';
}

function attempt<Result>(step: () => Result): Result | undefined {
  try {
    return step();
  } catch {
    return undefined;
  }
}

/** Equal for processes in one namespace of process ids. A host name is not enough, since containers repeat them. */
function machineId(): string {
  const boot = attempt(() => readFileSync('/proc/sys/kernel/random/boot_id', 'utf8'));
  return checksumOf(JSON.stringify([hostname(), boot, attempt(() => readlinkSync('/proc/self/ns/pid'))]));
}

/** Linux's record of a process: its state is field 0, and its start time is field 19. */
const statusOf = (pid: number): string[] | undefined =>
  attempt(() => readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ').at(-1)!.split(' '));

function isRunning(pid: number, startTime: string): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    // Another user's process gives EPERM.
    if ((error as NodeJS.ErrnoException).code === 'ESRCH') return false;
  }
  const status = statusOf(pid);
  // Process numbers are used again, and a killed process keeps its number until its parent collects it.
  return !status || (!'ZX'.includes(status[0]) && status[19] === startTime);
}

export const randomName = (): string => Math.random().toString(36).slice(2, 12).padEnd(10, '0');

/** A new id, which is also a valid file name. */
export function newWriterId(): string {
  const host = hostname().replace(/[^\w.-]/g, '_');
  return [host.slice(0, 64), machineId(), process.pid, statusOf(process.pid)?.[19] ?? 0, randomName()].join('+');
}

/** Undefined for text that is not an id. */
export function writerOf(id: string): Writer | undefined {
  const [, host, machine, pid, startTime] = /^([\w.-]*)\+(\w{8})\+([1-9]\d*)\+(\d+)\+\w+$/.exec(id) ?? [];
  if (host === undefined) return undefined;
  if (machine !== machineId()) return { host, pid: Number(pid), state: 'unknown' };
  return { host, pid: Number(pid), state: isRunning(Number(pid), startTime) ? 'running' : 'ended' };
}
