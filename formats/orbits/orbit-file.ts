// Tells the format of an orbit file from its contents.
import { quote } from '../../src/base/format.js';
import { InputError } from '../../src/base/input-error.js';
import type { OrbitFile } from '../../src/config/files.js';
import { decodeText, isUnicode } from '../text.js';
import { parseSem, parseYuma } from './almanacs.js';
import { parseOmm } from './omm.js';
import { cleanName } from './records.js';
import { parseRinexNavigation } from './rinex-navigation.js';
import { parseSp3 } from './sp3.js';
import { isTleLine, parseTle } from './tle.js';
import { unpack } from './unpack.js';

/** Undoes what web pages, DOS and the joining of files do to text: no-break spaces, end marks and byte-order marks. */
const tidy = (text: string): string => text.replaceAll('\u00a0', ' ').replaceAll('\ufeff', '').replaceAll('\x1a', '');

function parseText(text: string, path: string, date: string): OrbitFile {
  const lines = text.split('\n');
  const file = cleanName(path.split(/[\\/]/).pop()!);
  const top = lines
    .slice(0, 1000)
    .map((line) => line.slice(0, 2000).trim())
    .filter(Boolean);
  const has = (pattern: RegExp): boolean => top.some((line) => pattern.test(line));
  if (has(/RINEX VERSION \/ TYPE/)) return parseRinexNavigation(lines, file);
  if (has(/^#[a-d ]?[PV ]?\d{4} /) && has(/^\* +\d/)) return parseSp3(lines, file);
  if (has(/MEAN_MOTION/i)) return parseOmm(text, lines, file);
  if (has(/^time of app/i)) return parseYuma(lines, file, date);
  if (top.some(isTleLine) || has(/^1 \d+[A-Z] /)) return parseTle(lines, file);
  if (/^\d+\b/.test(top[0]) && /^\d+\s+\d+$/.test(top[1])) return parseSem(lines, file, date);
  let problem = 'this is not an orbit file that is known here. Give RINEX navigation, SP3, TLE, OMM, YUMA or SEM.';
  if (top.length === 0) problem = 'the file is empty. Get it again.';
  if (has(/<html|<!doctype html/i))
    problem = 'this is a web page, perhaps the login page of an archive. Log in, and download the file again.';
  throw new InputError(`${path}: ${problem}`);
}

/**
 * `path` is the file's, for messages. `date` settles the week of an almanac. The warnings about single records become
 * part of a config, so they name the file without its folder.
 */
export function parseOrbitFile(bytes: Uint8Array, path: string, date: string): OrbitFile {
  const contents = unpack(bytes, path);
  const file = parseText(tidy(decodeText(contents, path)), path, date);
  const doubtful = file.records.find(({ name }) => /\P{ASCII}/u.test(name));
  if (!doubtful || isUnicode(contents)) return file;
  throw new InputError(
    `${doubtful.place}: the name ${quote(doubtful.name)} is in an unknown code page. Save the file as UTF-8.`,
  );
}
