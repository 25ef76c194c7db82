import { compute } from 'striations';
import { pythonWithScipy, ratioOf, type Row, runOrThrow, timeInRuns, timeInTurns } from '../measure.js';
import {
  FOURIER,
  OBLIQUE,
  paperModel,
  removeScratchFile,
  runCommand,
  SCRATCH_FILE,
  SITE,
  VOLUME,
} from '../workloads.js';

export default async function measure(): Promise<Row[]> {
  const python = pythonWithScipy();
  const [fourier, whole, wholeCurved] = await timeInTurns(
    [
      () => runOrThrow(python, [FOURIER, SCRATCH_FILE, '384', '384', '384']),
      () => runCommand({ field: OBLIQUE, products: { volume: VOLUME } }),
      () => runCommand({ site: SITE, field: { kind: 'geomagnetic' }, products: { volume: VOLUME } }),
    ],
    7,
    removeScratchFile,
  );
  const [straight, curved] = [
    paperModel({}, { site: SITE }),
    paperModel({}, { site: SITE, field: { kind: 'geomagnetic' } }),
  ];
  const [inMemory, one, two, inMemoryCurved, fill] = await timeInRuns(
    [
      () => compute(straight, VOLUME),
      () => compute(straight, VOLUME, { threads: 1 }),
      () => compute(straight, VOLUME, { threads: 2 }),
      () => compute(curved, VOLUME),
      () => new Float32Array(384 ** 3).fill(1),
    ],
    2,
  );
  return [
    {
      label: "SciPy's Fourier synthesis to a 384³ oblique volume, as processes that write HDF5",
      ...ratioOf(fourier, whole),
      atLeast: 2,
    },
    { label: 'that volume in memory to filling its array on one thread', ...ratioOf(inMemory, fill) },
    { label: 'one thread to two, for that volume', ...ratioOf(one, two), atLeast: 1.7 },
    { label: 'a geomagnetic volume to a parallel one, in memory', ...ratioOf(inMemoryCurved, inMemory), atMost: 3 },
    { label: 'a geomagnetic volume to a parallel one, as processes', ...ratioOf(wholeCurved, whole), atMost: 3 },
  ];
}
