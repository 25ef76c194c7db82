// Outputs for browsers, where HDF5's file system is in memory.
import type { Model } from '../../src/model/model.js';
import type { ComputeOptions } from '../../src/parallel/pool.js';
import { streamParts } from '../../src/run/part-stream.js';
import { planRun } from '../../src/run/run-plan.js';
import { finishOutput } from './finish.js';
import { createOutputFile } from './layout.js';
import { loadHdf5 } from './library.js';
import { openStored } from './open.js';
import type { Output, ReadOptions } from './output.js';
import { type PartRecord, writePart } from './parts.js';
import { readOutput } from './reader.js';

let fileCount = 0;
const freshPath = (): string => `/tmp/striations-${fileCount++}`;

/** The file that `run` would write. */
export async function encodeOutput(model: Model, options: ComputeOptions = {}): Promise<Uint8Array> {
  const [run, hdf5, path] = [planRun(model), await loadHdf5(), freshPath()];
  const parts = await streamParts(run, [...Array(run.partCount).keys()], options);
  try {
    const file = await createOutputFile(hdf5, path, run, options);
    try {
      const records: PartRecord[] = [];
      for (let part = await parts.next(); part; part = await parts.next()) {
        records.push(writePart(file, part.number, run.partAt(part.number), part.result));
        part.result.release?.();
      }
      finishOutput(file, run, records);
    } finally {
      file.close();
    }
    return hdf5.module.FS.readFile(path) as Uint8Array;
  } finally {
    parts.stop();
    hdf5.module.FS.unlink(path);
  }
}

/** Opens a dropped file, in a Web Worker. It is read on demand, so it may be larger than memory. */
export async function openOutputFile(file: File, options: ReadOptions = {}): Promise<Output> {
  const [hdf5, start] = await Promise.all([loadHdf5(), file.slice(0, 1024).arrayBuffer()]);
  const { FS } = hdf5.module;
  const folder = freshPath();
  const { WORKERFS } = (FS as unknown as { filesystems: Record<string, never> }).filesystems;
  FS.mkdir(folder);
  FS.mount(WORKERFS, { blobs: [{ name: 'output', data: file }] }, folder);
  let isMounted = true;
  const unmount = (): void => {
    if (!isMounted) return;
    isMounted = false;
    FS.unmount(folder);
    FS.rmdir(folder);
  };
  try {
    const source = { path: `${folder}/output`, name: file.name, start: new Uint8Array(start), onClose: unmount };
    return readOutput(openStored(hdf5, source, options));
  } catch (error) {
    unmount();
    throw error;
  }
}
