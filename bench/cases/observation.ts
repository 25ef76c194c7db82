import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { type ConfigInput, createModel } from 'striations';
import type { ObservationConfig } from '../../src/observation/parameters.js';
import { observedLinks } from '../../src/observation/sky-links.js';
import { entriesIn } from '../../src/observation/timeline.js';
import { median, pythonWithScipy, ratioOf, type Row, runOrThrow, timeInTurns } from '../measure.js';
import { removeScratchFile, runCommand, SCRATCH_FILE } from '../workloads.js';

const BASELINE = fileURLToPath(new URL('../observation.py', import.meta.url));

/** All of GPS over Brazil, with S4 0.4 overhead on L1. Towards the horizon and on L5 it passes 1. */
const SKY = {
  layer: { height: '350 km', thickness: '100 km' },
  field: { kind: 'geomagnetic', referencePlane: 'equator' },
  background: { kind: 'chapman', peakDensity: 1e12, peakHeight: '350 km', scaleHeight: '50 km', mode: 'scale' },
  drift: { zonal: 100, vertical: 0 },
  structure: {
    spectrum: { kind: 'scintillation', preset: 'moderate', S4: 0.4, frequency: 'L1' },
    largestScale: '25.6 km',
    levels: 10,
  },
  receivers: { sjc: { latitude: -23.21, longitude: -45.86, height: 600 } },
  sources: { gps: { constellation: 'gps' } },
} as const;

const night = (duration: number, more: Partial<ConfigInput> = {}): ConfigInput => ({
  ...SKY,
  ...more,
  products: {
    night: { kind: 'observation', start: '2025-03-20T23:00:00Z', duration, rate: 50, frequencies: ['L1', 'L2', 'L5'] },
  },
});

/** Tells the baseline which samples are in view, so that it writes as many. */
function writeLinks(config: ConfigInput, path: string): void {
  const model = createModel(config);
  const product = model.config.products.night as ObservationConfig;
  const { links, timeline } = observedLinks(model.sky!, product);
  const passes = links.flatMap((link) => link.passes.map((pass) => entriesIn(timeline.samples, pass)));
  const { rate, frequencies } = product;
  writeFileSync(path, JSON.stringify({ rate, frequencies, passes, samples: timeline.samples.count }));
}

export default async function measure(): Promise<Row[]> {
  const [python, links] = [pythonWithScipy(), `${SCRATCH_FILE}.json`];
  writeLinks(night(3600), links);
  const [hour, baseline] = await timeInTurns(
    [() => runCommand(night(3600)), () => runOrThrow(python, [BASELINE, links, SCRATCH_FILE])],
    1,
    removeScratchFile,
  );
  // A geostationary link has the same geometry throughout, so its work should grow exactly with the duration.
  const sources = { geo: { latitude: 0, longitude: -20, height: '35786 km' } };
  const memory: number[][] = [[], []];
  const stream = (hours: number, k: number) => (): void =>
    void memory[k].push(runCommand(night(3600 * hours, { sources })));
  const [short, long] = await timeInTurns([stream(1, 0), stream(10, 1)], 1, removeScratchFile);
  return [
    {
      label: "an hour of all GPS on three carriers to SciPy's independent screens, as processes",
      ...ratioOf(hour, baseline),
      atMost: 20,
    },
    { label: 'ten hours of a geostationary link to one, in time', ...ratioOf(long, short), atMost: 11 },
    {
      label: 'those ten hours to one, in peak memory',
      ...ratioOf(median(memory[1]), median(memory[0]), 'MB'),
      atMost: 1.15,
    },
  ];
}
