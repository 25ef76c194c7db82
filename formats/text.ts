import { InputError } from '../src/base/input-error.js';
import { refuseBinaryFormat } from './other-formats.js';

function encodingOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Without a byte-order mark, UTF-16 still shows in the zero byte of every ASCII character.
  if (bytes.length >= 4 && bytes[0] && !bytes[1] && bytes[2] && !bytes[3]) return 'utf-16le';
  if (bytes.length >= 4 && !bytes[0] && bytes[1] && !bytes[2] && bytes[3]) return 'utf-16be';
  return 'utf-8';
}

function decodeUnicode(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** False for a legacy code page. Its bytes do not show which one it is, so its letters beyond ASCII are in doubt. */
export const isUnicode = (bytes: Uint8Array): boolean => decodeUnicode(bytes) !== undefined;

/** A user's text file as a string with \n line ends. What is not Unicode is read as Windows-1252. */
export function decodeText(bytes: Uint8Array, name: string): string {
  refuseBinaryFormat(bytes, name);
  const text = decodeUnicode(bytes) ?? new TextDecoder('windows-1252').decode(bytes);
  if (text.includes('\0'))
    throw new InputError(`${name}: this is not a text file. Save it as text, in UTF-8 or UTF-16.`);
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}
