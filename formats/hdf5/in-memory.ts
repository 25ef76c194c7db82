// Outputs for browsers, where HDF5's file system is in memory.
import type { Model } from '../../src/model/model.js';
import type { ComputeOptions } from '../../src/parallel/pool.js';
import { streamParts } from '../../src/run/part-stream.js';
import { planRun } from '../../src/run/run-plan.js';
import { finishOutput } from './finish.js';
import { createOutputFile } from './layout.js';
import { loadHdf5 } from './library.js';
import type { Output } from './output.js';
import { type PartRecord, writePart } from './parts.js';
import { openOutputAt } from './reader.js';

let fileCount = 0;
const freshPath = (): string => `/tmp/striations-${fileCount++}`;

/** The file that `run` would write. */
export async function encodeOutput(model: Model, options: ComputeOptions = {}): Promise<Uint8Array> {
  const [run, hdf5, path] = [planRun(model), await loadHdf5(), freshPath()];
  const parts = await streamParts(run, [...Array(run.partCount).keys()], options);
  const file = createOutputFile(hdf5, path, run);
  try {
    try {
      const records: PartRecord[] = [];
      for (let part = await parts.next(); part; part = await parts.next()) {
        records.push(writePart(file, part.number, run.partAt(part.number), part.result));
        part.result.release?.();
      }
      finishOutput(file, run, records);
    } finally {
      parts.stop();
      file.close();
    }
    return hdf5.module.FS.readFile(path) as Uint8Array;
  } finally {
    hdf5.module.FS.unlink(path);
  }
}

/** Opens a dropped file, in a Web Worker. It is read on demand, so it may be larger than memory. */
export async function openOutputFile(file: File): Promise<Output> {
  const [hdf5, start] = await Promise.all([loadHdf5(), file.slice(0, 1024).arrayBuffer()]);
  const { FS } = hdf5.module;
  const folder = freshPath();
  const { WORKERFS } = (FS as unknown as { filesystems: Record<string, never> }).filesystems;
  FS.mkdir(folder);
  FS.mount(WORKERFS, { blobs: [{ name: 'output', data: file }] }, folder);
  const remove = (): void => {
    FS.unmount(folder);
    FS.rmdir(folder);
  };
  try {
    return openOutputAt(hdf5, `${folder}/output`, file.name, new Uint8Array(start), remove);
  } catch (error) {
    remove();
    throw error;
  }
}
