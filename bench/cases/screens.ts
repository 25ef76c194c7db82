import { compute } from 'striations';
import { ratioOf, type Row, timeInRuns, timeInTurns } from '../measure.js';
import { OBLIQUE, paperModel, SCREEN, SITE, SLICE } from '../workloads.js';

export default async function measure(): Promise<Row[]> {
  const model = paperModel({ tiling: 'unbounded' }, { field: OBLIQUE });
  const [slice, screen, long, one, two, alongField] = await timeInRuns(
    [
      () => compute(model, SLICE),
      () => compute(model, SCREEN),
      () => compute(model, { ...SCREEN, length: '1000 km' }),
      () => compute(model, SCREEN, { threads: 1 }),
      () => compute(model, SCREEN, { threads: 2 }),
      () => compute(model, { ...SCREEN, direction: model.field.rotation[2] }),
    ],
    4,
  );
  const small = { ...SCREEN, shape: [1024, 1024] };
  const straight = paperModel({ tiling: 'unbounded' }, { site: SITE });
  const curved = paperModel({ tiling: 'unbounded' }, { site: SITE, field: { kind: 'geomagnetic' } });
  const finite = paperModel({ tiling: 'unbounded', length: '1000 km' }, { site: SITE });
  const [parallel, geomagnetic, tapered] = await timeInTurns(
    [straight, curved, finite].map((each) => () => compute(each, small)),
    3,
  );
  return [
    { label: 'a 2048² oblique screen through 100 km to a slice of that size', ...ratioOf(screen, slice), atMost: 10 },
    { label: 'that screen through 1,000 km to 100 km', ...ratioOf(long, screen), atMost: 3 },
    { label: 'one thread to two, for that screen', ...ratioOf(one, two), atLeast: 1.7 },
    { label: 'that screen along B to oblique', ...ratioOf(alongField, screen) },
    { label: 'a geomagnetic 1024² screen to a parallel one', ...ratioOf(geomagnetic, parallel) },
    { label: 'a 1024² screen through striations with a `length` to endless ones', ...ratioOf(tapered, parallel) },
  ];
}
