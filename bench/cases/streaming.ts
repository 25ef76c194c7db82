import { ratioOf, type Row } from '../measure.js';
import { OBLIQUE, removeScratchFile, runCommand, VOLUME } from '../workloads.js';

function stream(planes: number): { time: number; memory: number } {
  const start = performance.now();
  const memory = runCommand({ field: OBLIQUE, products: { volume: { ...VOLUME, shape: [planes, 1024, 1024] } } });
  const time = performance.now() - start;
  removeScratchFile();
  return { time, memory };
}

export default async function measure(): Promise<Row[]> {
  const [small, large] = [stream(104), stream(1040)];
  return [
    {
      label: 'a streamed volume of 4.06 GiB to a tenth of it, in time',
      ...ratioOf(large.time, small.time),
      atMost: 11,
    },
    { label: 'the same, in peak memory', ...ratioOf(large.memory, small.memory, 'MB'), atMost: 1.1 },
    { label: 'its peak memory to 500 MB', ...ratioOf(large.memory, 500, 'MB'), atMost: 1 },
  ];
}
