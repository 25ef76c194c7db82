import { compute, type ConfigInput, createModel, type Model } from 'striations';
import { ratioOf, type Row, timeInRuns } from '../measure.js';
import { SCREEN } from '../workloads.js';

const STRUCTURE = {
  spectrum: { kind: 'density', Cs: 2e20, eta1: 1.6, eta2: 2.4, breakScale: '1 km' },
  largestScale: '25.6 km',
  levels: 9,
} as const;
const LAYER = { kind: 'chapman', peakDensity: 2e12, peakHeight: '350 km', scaleHeight: '70 km' } as const;
const EQUATORIAL = {
  site: { latitude: -15, longitude: -47.9, height: '350 km', date: '2025-03-20T23:30:00Z' },
  field: { kind: 'geomagnetic', referencePlane: 'equator' },
  background: { ...LAYER, mode: 'scale' },
  drift: { zonal: 100 },
} as const;
const SKY = {
  ...EQUATORIAL,
  layer: { height: '350 km', thickness: '100 km' },
  receivers: { brasilia: { latitude: -15, longitude: -47.9, height: 1100 } },
  sources: { gps: { constellation: 'gps' } },
} as const;
const OBSERVATION = {
  kind: 'observation',
  start: SKY.site.date,
  duration: '5 min',
  rate: 50,
  frequencies: 'L1',
} as const;

const PLAIN = { kind: 'bubbles', bubbles: [{ east: '50 km' }] } as const;
/** The hardest case: a winding wall runs through the screen, and the floor keeps every striation in the sum. */
const WALL = {
  kind: 'bubbles',
  bubbles: [{ east: '50 km', apexHeight: '1400 km', tilt: 10, forks: 2, meander: 1 }],
  floor: 0.2,
} as const;
const TRAIN = { kind: 'bubbles', apexHeight: ['1000 km', '1500 km'] } as const;

const modelOf = (rest: Partial<ConfigInput>, envelope?: ConfigInput['envelope']): Model =>
  createModel({ structure: STRUCTURE, ...rest, envelope });

export default async function measure(): Promise<Row[]> {
  const cases = [
    ['a 2048² screen on the wall of a plain bubble, in parallel lines', { background: LAYER }, PLAIN, SCREEN],
    ['that screen on a winding wall, with striations outside it too', { background: LAYER }, WALL, SCREEN],
    ['that screen in the geomagnetic field, with a scaling background', EQUATORIAL, WALL, SCREEN],
    ['5 minutes of all GPS through a train of bubbles', SKY, TRAIN, OBSERVATION],
    ['that observation, with striations between the bubbles too', SKY, { ...TRAIN, floor: 0.2 }, OBSERVATION],
  ] as const;
  const rows: Row[] = [];
  for (const [label, rest, envelope, product] of cases) {
    const models = [modelOf(rest, envelope), modelOf(rest)];
    const [shaped, even] = await timeInRuns(
      models.map((model) => () => compute(model, product)),
      2,
      3,
    );
    rows.push({ label: `${label}, to the same with no envelope`, ...ratioOf(shaped, even), atMost: 1.3 });
  }
  return rows;
}
