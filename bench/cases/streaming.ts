import { closeSync, openSync, writeSync } from 'node:fs';
import { median, ratioOf, type Row, timeInTurns } from '../measure.js';
import { OBLIQUE, removeScratchFile, runCommand, SCRATCH_FILE, VOLUME } from '../workloads.js';

const PLANE = [1024, 1024];

function writePlainFile(planes: number): void {
  const [file, plane] = [openSync(SCRATCH_FILE, 'w'), new Float32Array(PLANE[0] * PLANE[1]).fill(1)];
  for (let k = 0; k < planes; k++) writeSync(file, plane);
  closeSync(file);
}

/** Makes the command's checksums cost nothing, as a baseline. */
const NO_CHECKSUMS = "--import=data:text/javascript,process.getBuiltinModule('node:zlib').crc32=()=>0";

function runVolume(nodeOptions = ''): void {
  process.env.NODE_OPTIONS = nodeOptions;
  runCommand({ field: OBLIQUE, products: { volume: VOLUME } });
  delete process.env.NODE_OPTIONS;
}

export default async function measure(): Promise<Row[]> {
  const memory: number[][] = [[], []];
  const stream = (planes: number, k: number) => (): void =>
    void memory[k].push(runCommand({ field: OBLIQUE, products: { volume: { ...VOLUME, shape: [planes, ...PLANE] } } }));
  const [small, large, plain] = await timeInTurns(
    [stream(104, 0), stream(1040, 1), () => writePlainFile(1040)],
    3,
    removeScratchFile,
  );
  const [smallMemory, largeMemory] = memory.map(median);
  const [checked, unchecked] = await timeInTurns(
    [() => runVolume(), () => runVolume(NO_CHECKSUMS)],
    9,
    removeScratchFile,
  );
  return [
    { label: 'a 384³ volume to HDF5, to the same with no checksums', ...ratioOf(checked, unchecked), atMost: 1.1 },
    { label: 'a streamed volume of 4.06 GiB to a tenth of it, in time', ...ratioOf(large, small), atMost: 11 },
    { label: 'that volume to writing as many bytes to a plain file', ...ratioOf(large, plain) },
    { label: 'that volume to a tenth of it, in peak memory', ...ratioOf(largeMemory, smallMemory, 'MB'), atMost: 1.1 },
    { label: 'its peak memory to 500 MB', ...ratioOf(largeMemory, 500, 'MB'), atMost: 1 },
  ];
}
