// Whatever is done to a file, the result is finite positions or an InputError.
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { configFiles } from '../../formats/config-files.js';
import { InputError } from '../../src/base/input-error.js';
import { parseConfig } from '../../src/config/config.js';
import { skyDuring } from '../../src/links/sky-during.js';
import { motionOf } from '../../src/links/trajectory.js';
import { resolveSky } from '../../src/model/resolve-sky.js';
import { damage, DAMAGE_RUNS, EDITS } from '../support/damage.js';
import {
  BASE,
  DATE,
  glonassRecord,
  keplerRecord,
  modelOf,
  OMM_TEXTS,
  rinexText,
  semText,
  sp3Text,
  tleText,
  yumaText,
} from './files.js';

const broadcast = [0, 3600, 7200].flatMap((time) => ['G05', 'E11', 'C21'].map((name) => keplerRecord(name, time)));
const circle = (t) => [2.6e7 * Math.cos(t / 1.4e4), 2.6e7 * Math.sin(t / 1.4e4), 1e5];
const TRACK = `time,lat,lon,height (m)\n${[0, 1, 2, 3].map((k) => `${DATE}T0${k}:00:00Z,-23.${k},-45.${k},60${k}`).join('\n')}`;

const SAMPLES = {
  'RINEX 2': rinexText(
    broadcast.filter(({ name }) => name === 'G05'),
    2.11,
  ),
  'RINEX 3': rinexText([...broadcast, glonassRecord('R07', 3600)]),
  'RINEX 4': rinexText([glonassRecord('R07', 3600), broadcast[3]], 4),
  SP3: sp3Text({ G05: circle }, { count: 14 }),
  TLE: tleText(),
  ...OMM_TEXTS,
  YUMA: yumaText({ 5: 0, 6: 0 }),
  SEM: semText({ 5: 0, 6: 0 }),
  gzip: gzipSync(tleText()).toString('latin1'),
  track: TRACK,
};

/** Whether the config could be used. What is stored must be accepted again, and unchanged. */
function isUsable(config, bytes) {
  let keys, period;
  try {
    const resolved = resolveSky(
      parseConfig({ ...BASE, ...config }),
      configFiles((name) => ({ name, bytes })),
    );
    keys = JSON.parse(JSON.stringify(resolved.keys));
    period = skyDuring(resolved.sky, `${DATE}T01:00:00Z`, 600);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return false;
  }
  expect(JSON.stringify(resolveSky(parseConfig({ ...BASE, ...keys }), undefined).keys).length).toBe(
    JSON.stringify(keys).length,
  );
  for (const { trajectory, spans } of [...period.receivers, ...period.sources]) {
    expect(motionOf(trajectory, period.epoch).position(spans[0][0]).every(Number.isFinite)).toBe(true);
  }
  return true;
}

it.each(Object.keys(SAMPLES))('survives damage to %s', (form) => {
  const config =
    form === 'track'
      ? { receivers: { car: { file: 'f' } }, sources: { gps: { constellation: 'gps', select: 'G01' } } }
      : { sources: { sats: { file: 'f' } } };
  const tryText = (text) => isUsable(config, Buffer.from(text, 'latin1'));
  expect(tryText(SAMPLES[form])).toBe(true);
  fc.assert(
    fc.property(EDITS, (edits) => void tryText(damage(SAMPLES[form], edits))),
    { seed: 12, numRuns: DAMAGE_RUNS },
  );
});

it.each(['RINEX 3', 'SP3', 'TLE'])('survives damage to the orbits that are stored from %s', (form) => {
  const { sources } = modelOf(SAMPLES[form]).config;
  const values = fc.constantFrom(0, -1, 1e-300, 0.9999, 1e9, 1e300, null, 'x', []);
  const property = fc.property(fc.nat(999), fc.nat(999), fc.nat(22), values, (orbit, record, column, value) => {
    const changed = structuredClone(sources);
    const { records } = changed.sats.orbits[orbit % changed.sats.orbits.length];
    records[record % records.length][column] = value;
    isUsable({ sources: changed });
  });
  fc.assert(property, { seed: 12, numRuns: DAMAGE_RUNS });
});
