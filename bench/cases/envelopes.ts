import { compute, type ConfigInput, createModel, type ProductInput } from 'striations';
import { ratioOf, type Row, timeInTurns } from '../measure.js';
import { removeScratchFile, runCommand, SCREEN } from '../workloads.js';

const STRUCTURE = {
  spectrum: { kind: 'density', Cs: 2e20, eta1: 1.6, eta2: 2.4, breakScale: '1 km' },
  largestScale: '25.6 km',
  levels: 9,
} as const;
const LAYER = { kind: 'chapman', peakDensity: 2e12, peakHeight: '350 km', scaleHeight: '70 km' } as const;
const BRAZIL = { latitude: -15, longitude: -47.9, height: '350 km', date: '2025-03-20T23:30:00Z' } as const;
const LEVEL = { background: LAYER } as const;
const DIPPING = { site: BRAZIL, field: { kind: 'parallel' }, background: LAYER } as const;
const EQUATORIAL = {
  site: BRAZIL,
  field: { kind: 'geomagnetic', referencePlane: 'equator' },
  background: { ...LAYER, mode: 'scale' },
  drift: { zonal: 100 },
} as const;
const POLAR = {
  site: { latitude: 74.7, longitude: -94.9, height: '350 km', date: '2025-01-15' },
  field: { kind: 'geomagnetic' },
  background: { ...LAYER, mode: 'scale' },
  drift: [0, 500, 0],
} as const;
const SKY = {
  ...EQUATORIAL,
  layer: { height: '350 km', thickness: '100 km' },
  receivers: { brasilia: { latitude: -15, longitude: -47.9, height: 1100 } },
  sources: { gps: { constellation: 'gps' } },
} as const;
const OBSERVATION = {
  kind: 'observation',
  start: BRAZIL.date,
  duration: '5 min',
  rate: 50,
  frequencies: 'L1',
} as const;

// A wall runs through each screen. A floor keeps every striation in the sum, so an envelope saves no work.
const PLAIN = { kind: 'bubbles', bubbles: [{ east: '50 km' }], floor: 0.2 } as const;
const WINDING = {
  ...PLAIN,
  bubbles: [{ east: '50 km', apexHeight: '1400 km', tilt: 10, forks: 2, meander: 1 }],
} as const;
const PATCH = { kind: 'patches', patches: [{ east: '400 km', meander: 0.8 }], floor: 0.2 } as const;
const TRAIN = { kind: 'bubbles', apexHeight: ['1000 km', '1500 km'] } as const;
/** A winding depletion, on nodes 10 km apart. */
const GRID = {
  kind: 'grid',
  east: { start: -600e3, step: 10e3 },
  apexHeight: { start: 200e3, step: 10e3 },
  change: Array.from({ length: 121 }, (_, i) =>
    Array.from({ length: 121 }, (_, j) => -0.7 * Math.exp(-(((j - 64 - 3 * Math.sin(i / 9)) / 6) ** 2))),
  ),
  floor: 0.2,
} as const;

type Case = readonly [
  label: string,
  rest: Partial<ConfigInput>,
  envelope: ConfigInput['envelope'],
  product: ProductInput,
];

/** With the number of rounds that are timed. Short jobs need more, to average out the machine's noise. */
const IN_MEMORY: readonly (readonly [Case, number])[] = [
  [['a 2048² screen on the wall of a plain bubble, in level parallel lines', LEVEL, PLAIN, SCREEN], 25],
  [['that screen on the wall of a winding, forked bubble', LEVEL, WINDING, SCREEN], 25],
  [['the plain bubble in parallel lines that dip', DIPPING, PLAIN, SCREEN], 25],
  [['the winding bubble in those lines', DIPPING, WINDING, SCREEN], 25],
  [['the winding bubble in the geomagnetic field, with a scaling background', EQUATORIAL, WINDING, SCREEN], 7],
  [["a user's grid in that field", EQUATORIAL, GRID, SCREEN], 7],
  [['a screen on the edge of a polar patch', POLAR, PATCH, SCREEN], 5],
  [['5 minutes of all GPS through a train of bubbles', SKY, TRAIN, OBSERVATION], 5],
  [['that observation, with striations between the bubbles too', SKY, { ...TRAIN, floor: 0.2 }, OBSERVATION], 5],
  [["that observation through a user's grid", SKY, GRID, OBSERVATION], 5],
];

/** These pay for compiling the code too, as a first call does. */
const AS_COMMANDS: readonly Case[] = [
  ['the geomagnetic screen on the winding bubble, as a command', EQUATORIAL, WINDING, SCREEN],
  ['the observation with striations between the bubbles, as a command', SKY, { ...TRAIN, floor: 0.2 }, OBSERVATION],
];

const COARSER = { ...SCREEN, shape: [1024, 1024], spacing: 80 } as const;

/** In dipping parallel lines N0 · b is held to the tightest bounds, and here that costs more than the goal allows. */
const COSTLY: readonly Case[] = [
  ['the winding bubble in dipping parallel lines, on 1024² rays 80 m apart', DIPPING, WINDING, COARSER],
  ['that bubble on the 2048² screen, with a `wall` of 0.05', DIPPING, { ...WINDING, wall: 0.05 }, SCREEN],
  ["a user's grid on that screen", DIPPING, GRID, SCREEN],
];

const GOAL = 1.3;
const SEEDS = [1, 2, 3, 4, 5];

/** Each call takes the next seed, so that it finds nothing kept from the call before. */
function inMemory([, rest, , product]: Case, envelope: Case[2]): () => Promise<unknown> {
  const models = SEEDS.map((seed) => createModel({ seed, structure: STRUCTURE, ...rest, envelope }));
  let calls = 0;
  return () => compute(models[calls++ % models.length], product);
}

function asCommand([, rest, , product]: Case, envelope: Case[2]): () => unknown {
  return () => runCommand({ structure: STRUCTURE, ...rest, envelope, products: { product } });
}

async function rowOf(each: Case, jobOf: typeof asCommand, repeats: number): Promise<Row> {
  const [label, , envelope] = each;
  const [shaped, even] = [jobOf(each, envelope), jobOf(each, undefined)];
  // Old results are freed every few calls. In this order, that cannot keep falling on the same job.
  const times = await timeInTurns([shaped, even, even, shaped], repeats, removeScratchFile);
  return {
    label: `${label}, to the same with no envelope`,
    ...ratioOf((times[0] + times[3]) / 2, (times[1] + times[2]) / 2),
  };
}

export default async function measure(): Promise<Row[]> {
  const rows: Row[] = [];
  for (const [each, repeats] of IN_MEMORY) rows.push({ ...(await rowOf(each, inMemory, repeats)), atMost: GOAL });
  for (const each of COSTLY) rows.push(await rowOf(each, inMemory, 15));
  for (const each of AS_COMMANDS) rows.push({ ...(await rowOf(each, asCommand, 3)), atMost: GOAL });
  return rows;
}
