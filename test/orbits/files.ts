// Writers of small orbit files, laid out from the formats' definitions. Every value is made up.
import { configFiles } from '../../formats/config-files.js';
import { parseConfigText } from '../../formats/config-text.js';
import { skyDuring } from '../../src/links/sky-during.js';
import { motionOf } from '../../src/links/trajectory.js';
import { createModel } from '../../src/model/create-model.js';
import { SMALL_STRUCTURE } from '../support/configs.js';

/** A Wednesday, in GPS week 2305. */
export const DATE = '2024-03-13';
const SECONDS_OF_WEEK = 3 * 86_400;

export const BASE = {
  structure: { ...SMALL_STRUCTURE, levels: 3, amplitudes: 'power-law' },
  site: { latitude: -23.2, longitude: -45.9, height: 350e3, date: DATE },
  layer: { height: 350e3, thickness: 100e3 },
  receivers: { home: { latitude: -23.2, longitude: -45.9, height: 600 } },
};

/** The model of a config whose files are given as text or bytes. */
export function modelWith(config, contents = {}) {
  const bytesOf = (content) => (typeof content === 'string' ? Buffer.from(content) : content);
  const files = configFiles((name) => ({ name, bytes: bytesOf(contents[name]) }));
  return createModel(parseConfigText(Buffer.from(JSON.stringify({ ...BASE, ...config })), 'sky.json', files).config);
}

export const modelOf = (content, source = {}, config = {}) =>
  modelWith({ sources: { sats: { file: 'orbits', ...source } }, ...config }, { orbits: content });

/** Each source's motion by its name, with times counted from `start`. */
export function motionsOf(model, start, duration = 1) {
  const { sources, epoch } = skyDuring(model.sky, start, duration);
  return Object.fromEntries(sources.map(({ name, trajectory }) => [name, motionOf(trajectory, epoch)]));
}

export const distance = (a, b) => Math.hypot(...a.map((value, k) => value - b[k]));

const fortran = (value) =>
  value
    .toExponential(12)
    .replace(/e([+-])(\d)$/, 'e$10$2')
    .replace('e', 'D')
    .padStart(19);
const two = (value) => String(value).padStart(2, '0');
const clockOf = (seconds) => [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
const wrap = (angle) => Math.atan2(Math.sin(angle), Math.cos(angle));

const SHAPES = {
  G: { sqrtA: 5153.65, e: 0.012, i0: 0.96, gm: 3.986005e14 },
  E: { sqrtA: 5440.6, e: 0.0004, i0: 0.98, gm: 3.986004418e14 },
  C: { sqrtA: 5282.6, e: 0.002, i0: 0.97, gm: 3.986004418e14 },
  J: { sqrtA: 6493.3, e: 0.075, i0: 0.72, gm: 3.986005e14 },
};

/** A record for `seconds` after midnight. All those of one satellite describe one orbit, unless `shift` moves one along it. */
export function keplerRecord(name, seconds, { shift = 0, health = 0, source = 517, af0 = 1.25e-4 } = {}) {
  const prn = Number(name.slice(1));
  const { sqrtA, e, i0, gm } = name === 'C03' ? { ...SHAPES.C, sqrtA: 6493.4, i0: 0.09 } : SHAPES[name[0]];
  const [deltaN, omegaDot, iDot] = [4.1e-9, -7.9e-9, 2.3e-10];
  const m0 = wrap(0.7 * prn + (Math.sqrt(gm) / sqrtA ** 3 + deltaN) * seconds + shift / sqrtA ** 2);
  const rows = [
    [af0, 3.5e-12, 0],
    [7, -61.5, deltaN, m0],
    [-3.2e-6, e, 8.1e-6, sqrtA],
    [SECONDS_OF_WEEK + seconds, 1.1e-7, wrap(1.1 * prn) + omegaDot * seconds, -6e-8],
    [i0 + iDot * seconds, 212.25, -1.9, omegaDot],
    [iDot, name[0] === 'E' ? source : 0, name[0] === 'C' ? 2305 - 1356 : 2305, 0],
    [2, health, -8e-9, 'EC'.includes(name[0]) ? -9e-9 : 7],
    [SECONDS_OF_WEEK + seconds - 600, 4],
  ];
  return {
    name,
    seconds,
    rows,
    message: { G: 'LNAV', J: 'LNAV', C: 'D1', E: source === 517 ? 'INAV' : 'FNAV' }[name[0]],
  };
}

export function glonassRecord(name, seconds) {
  const rows = [
    [-4.5e-5, 9.1e-13, SECONDS_OF_WEEK + seconds],
    [-12_000.25, -0.71, 9.3e-10, 0],
    [-10_500.5, -2.55, -1.9e-9, -4],
    [19_910.75, -1.77, -2.8e-9, 0],
  ];
  return { name, seconds, rows, message: 'FDMA' };
}

export const headerLine = (text, label) => text.padEnd(60) + label;

/** RINEX 2 holds one system. */
export function rinexText(records, version = 3.04) {
  const isOld = version < 3;
  const type =
    isOld && records[0].name[0] === 'R' ? 'G: GLONASS NAV DATA' : 'N: GNSS NAV DATA    ' + (isOld ? '' : 'M: MIXED');
  const lines = records.flatMap(({ name, seconds, rows, message }) => {
    const [hour, minute, second] = clockOf(seconds);
    const short = [Number(name.slice(1)), 24, 3, 13, hour, minute].map((part) => String(part).padStart(2)).join(' ');
    const start = isOld
      ? short + second.toFixed(1).padStart(5)
      : `${name} 2024 03 13 ${clockOf(seconds).map(two).join(' ')}`;
    const body = rows.map((row, k) => (k ? ' '.repeat(isOld ? 3 : 4) : start) + row.map(fortran).join(''));
    return version < 4 ? body : [`> EPH ${name} ${message}`, ...body];
  });
  const header = [
    headerLine(version.toFixed(2).padStart(9).padEnd(20) + type, 'RINEX VERSION / TYPE'),
    headerLine('', 'END OF HEADER'),
  ];
  return [...header, ...lines, ''].join('\n');
}

/** `satellites` maps each name to its position in metres at a number of seconds after midnight. */
export function sp3Text(satellites, { step = 900, count = 25, scale = 'GPS' } = {}) {
  const epochs = Array.from({ length: count }, (_, k) => {
    const [hour, minute, second] = clockOf(k * step);
    const rows = Object.entries(satellites).map(([name, position]) => {
      const numbers = [...position(k * step).map((value) => value / 1e3), 125 + 1e-3 * k];
      return `P${name}${numbers.map((value) => value.toFixed(6).padStart(14)).join('')}`;
    });
    return [`*  2024  3 13 ${two(hour)} ${two(minute)} ${second.toFixed(8).padStart(11)}`, ...rows];
  });
  const header = ['#dP2024  3 13  0  0  0.00000000     289 ORBIT IGS20 FIT TEST', `%c M  cc ${scale} ccc cccc`];
  return [...header, ...epochs.flat(), 'EOF', ''].join('\n');
}

const OMM_KEYS =
  'OBJECT_NAME NORAD_CAT_ID MEAN_MOTION ECCENTRICITY INCLINATION RA_OF_ASC_NODE ARG_OF_PERICENTER MEAN_ANOMALY BSTAR';
/** A low orbit with drag, a half-day resonant one, a Molniya and a geostationary one. */
export const MEAN_ELEMENTS = [
  ['LOW & FAST', 90001, 14.91234567, 0.0012345, 97.6543, 211.1234, 80.5, 279.75, 0.00031234],
  ['HALF DAY', 90002, 2.00561234, 0.0101234, 55.4321, 33.25, 301.125, 58.5, 0],
  ['ECCENTRIC', 90003, 2.00712345, 0.7123456, 63.4, 140.5, 270.25, 20.125, -0.00011234],
  ['STILL', 190004, 1.00271234, 0.0002123, 0.0512, 95.5, 12.25, 200.5, 0],
].map((values) => ({
  ...Object.fromEntries(OMM_KEYS.split(' ').map((key, k) => [key, values[k]])),
  EPOCH: '2024-03-12T18:00:10.666944',
}));

function withChecksum(line) {
  return (
    line + ([...line].reduce((sum, sign) => sum + (sign === '-' ? 1 : /\d/.test(sign) ? Number(sign) : 0), 0) % 10)
  );
}

export function tleLines(elements, day = '24072.75012346') {
  const id = String(elements.NORAD_CAT_ID).replace(/^19(?=\d{4})/, 'K');
  const drag = (elements.BSTAR < 0 ? '-' : ' ') + (Math.abs(elements.BSTAR) * 1e8).toFixed(0).padStart(5, '0') + '-3';
  const angle = (key) => elements[key].toFixed(4).padStart(8);
  const shape = `${angle('INCLINATION')} ${angle('RA_OF_ASC_NODE')} ${elements.ECCENTRICITY.toFixed(7).slice(2)}`;
  const motion = `${angle('ARG_OF_PERICENTER')} ${angle('MEAN_ANOMALY')} ${elements.MEAN_MOTION.toFixed(8).padStart(11)}`;
  return [`1 ${id}U 24001A   ${day}  .00000000  00000-0 ${drag} 0  999`, `2 ${id} ${shape} ${motion}  123`].map(
    withChecksum,
  );
}

export const tleText = (sets = MEAN_ELEMENTS) => sets.flatMap((set) => [set.OBJECT_NAME, ...tleLines(set)]).join('\n');

const each = (write) => MEAN_ELEMENTS.map((set) => Object.entries(set).map(write).join('\n'));
export const OMM_TEXTS = {
  json: JSON.stringify(MEAN_ELEMENTS, null, 1),
  xml: `<?xml version="1.0"?>\n<ndm>${each(([key, value]) => `<${key}>${String(value).replace('&', '&amp;')}</${key}>`)
    .map((body) => `<omm id="CCSDS_OMM_VERS"><body><segment>${body}</segment></body></omm>`)
    .join('\n')}</ndm>`,
  kvn: each(([key, value]) => `${key} = ${value}${key === 'INCLINATION' ? ' [deg]' : ''}`)
    .map((body) => `CCSDS_OMM_VERS = 2.0\nCOMMENT made up\n${body}\nMEAN_ELEMENT_THEORY = SGP/SGP4\n`)
    .join('\n'),
  csv: [Object.keys(MEAN_ELEMENTS[0]), ...MEAN_ELEMENTS.map(Object.values)].map((row) => row.join()).join('\n'),
};

/** In radians. The week is 2305 modulo 1,024. */
export const ALMANAC = {
  e: 0.011,
  toa: 319_488,
  i0: 0.97,
  omegaDot: -7.8e-9,
  sqrtA: 5153.6,
  omega0: -0.65,
  omega: 0.45,
  m0: 1.43,
};

export function yumaText(healths = { 5: 0 }) {
  const { e, toa, i0, omegaDot, sqrtA, omega0, omega, m0 } = ALMANAC;
  const record = ([prn, health]) =>
    `******** Week 257 almanac for PRN-${two(prn)} ********\nID: ${two(prn)}\nHealth: ${health}\nEccentricity: ${e}\n` +
    `Time of Applicability(s): ${toa}\nOrbital Inclination(rad): ${i0}\nRate of Right Ascen(r/s): ${omegaDot}\n` +
    `SQRT(A)  (m 1/2): ${sqrtA}\nRight Ascen at Week(rad): ${omega0}\nArgument of Perigee(rad): ${omega}\n` +
    `Mean Anom(rad): ${m0}\nAf0(s): 0.1E-004\nAf1(s/s): 0.0\nweek: 257\n`;
  return Object.entries(healths).map(record).join('\n');
}

export function semText(healths = { 5: 0 }) {
  const { e, toa, sqrtA } = ALMANAC;
  const [i0, omegaDot, omega0, omega, m0] = ['i0', 'omegaDot', 'omega0', 'omega', 'm0'].map(
    (key) => ALMANAC[key] / Math.PI,
  );
  const record = ([prn, health]) =>
    `${prn}\n50\n0\n ${e} ${i0 - 0.3} ${omegaDot}\n ${sqrtA} ${omega0} ${omega}\n ${m0} 1E-05 0\n${health}\n11\n`;
  return [`${Object.keys(healths).length} TEST.ALM\n 257 ${toa}\n`, ...Object.entries(healths).map(record)].join('\n');
}
