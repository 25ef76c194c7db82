import { compute, type ConfigInput, type Model } from 'striations';
import { fourierMilliseconds, ratioOf, type Row, timeInRuns } from '../measure.js';
import { paperModel, SCREEN, SITE, SLICE } from '../workloads.js';

const GEOMAGNETIC = { field: { kind: 'geomagnetic' } } as const;
/** The layer of examples/equatorial.yaml. */
const SCALING = {
  background: { kind: 'chapman', peakDensity: 2e12, peakHeight: '380 km', scaleHeight: '70 km', mode: 'scale' },
} as const;
/** 15° above the north-eastern horizon, on a grid normal to the ray. */
const LOW = { ...SCREEN, direction: [0.2588, -0.683, -0.683], orientation: 'normal' } as const;

const atSite = (rest: Partial<ConfigInput> = {}, length?: string): Model =>
  paperModel({ tiling: 'unbounded', length }, { site: SITE, ...rest });

export default async function measure(): Promise<Row[]> {
  const [parallel, curved, scaled] = [atSite(), atSite(GEOMAGNETIC), atSite({ ...GEOMAGNETIC, ...SCALING })];
  const tapered = atSite({}, '1000 km');
  const alongField = { ...SCREEN, direction: parallel.field.rotation[2] };
  const into = await compute(parallel, SCREEN);
  const cases: [string, () => Promise<unknown>, number?][] = [
    ['a 2048² oblique screen through 100 km, in parallel field lines', () => compute(parallel, SCREEN), 1.5],
    ['that screen with its arrays passed in', () => compute(parallel, SCREEN, { into })],
    ['that screen in geomagnetic lines', () => compute(curved, SCREEN), 0.5],
    ['that screen in geomagnetic lines, with a scaling background', () => compute(scaled, SCREEN), 0.5],
    ['that screen through striations with a `length` of 1,000 km', () => compute(tapered, SCREEN), 0.5],
    ['a screen along B, in parallel lines', () => compute(parallel, alongField)],
    ['a screen along B, in geomagnetic lines', () => compute(curved, alongField)],
    ['a screen at 15° of elevation, in parallel lines', () => compute(parallel, LOW)],
    ['a screen at 15° of elevation, in geomagnetic lines', () => compute(curved, LOW)],
    [
      'the same with a scaling background, through the 386 km that cross 100 km of height',
      () => compute(scaled, { ...LOW, length: '386 km' }),
    ],
  ];
  const others = [
    () => compute(parallel, SLICE),
    () => compute(parallel, { ...SCREEN, length: '1000 km' }),
    () => compute(parallel, SCREEN, { threads: 1 }),
    () => compute(parallel, SCREEN, { threads: 2 }),
    () => compute(parallel, SCREEN, { threads: 1, into }),
    () => compute(parallel, SCREEN, { threads: 2, into }),
  ];
  const times = await timeInRuns([...cases.map(([, job]) => job), ...others], 3, 3);
  const fourier = fourierMilliseconds(SCREEN.shape);
  const [slice, long, one, two, oneInto, twoInto] = times.slice(cases.length);
  return [
    ...cases.map(([name, , atLeast], k) => ({
      label: `SciPy's Fourier synthesis to ${name}`,
      ...ratioOf(fourier, times[k]),
      atLeast,
    })),
    { label: 'the oblique screen in parallel lines to a slice of its size', ...ratioOf(times[0], slice), atMost: 10 },
    { label: 'that screen through 1,000 km to 100 km', ...ratioOf(long, times[0]), atMost: 3 },
    { label: 'one thread to two, for that screen', ...ratioOf(one, two), atLeast: 1.7 },
    { label: 'one thread to two, with its arrays passed in', ...ratioOf(oneInto, twoInto) },
  ];
}
