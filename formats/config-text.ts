import { Composer, type CST, type Document, isMap, isNode, isScalar, Lexer, LineCounter, Parser, visit } from 'yaml';
import { formatBytes, quote } from '../src/base/format.js';
import { ConfigError, type ConfigPath, InputError } from '../src/base/input-error.js';
import { LIMITS } from '../src/base/limits.js';
import type { ConfigFiles } from '../src/config/files.js';
import type { Config } from '../src/config/types.js';
import { resolveConfig } from '../src/model/resolve-config.js';
import { applySettings, blameSetting, type Setting } from './config-settings.js';
import { decodeText } from './text.js';

/** A config that was read from text, and that can say on which line a later problem lies. */
export interface ConfigSource {
  readonly config: Config;
  /** Adds the file and the line to a ConfigError, and passes anything else through. */
  locate(error: unknown): unknown;
}

type Refuse = (offset: number, problem: string) => never;

/** The parser is stepped by hand, so that runaway nesting stops at once. */
function* tokensOf(text: string, lines: LineCounter, refuse: Refuse): Generator<CST.Token> {
  const parser = new Parser(lines.addNewLine);
  lines.addNewLine(0);
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    if (parser.stack.length > LIMITS.nesting + 2)
      refuse(parser.offset, `nested more than ${LIMITS.nesting} deep. No key takes such a value.`);
  }
  yield* parser.end();
}

/** The library's own check takes time as the square of the number of keys. */
function checkKeys(document: Document, refuse: Refuse): void {
  visit(document, {
    Map(_, map) {
      const seen = new Set<string>();
      for (const { key } of map.items) {
        if (!isScalar(key))
          return refuse(map.range?.[0] ?? 0, 'a key here is not a plain name. Check the colons and brackets.');
        const name = String(key.value);
        if (seen.has(name)) refuse(key.range?.[0] ?? 0, `the key ${quote(name)} appears twice. Remove one.`);
        seen.add(name);
      }
    },
  });
}

function isUnicode(bytes: Uint8Array): boolean {
  try {
    // A zero byte shows UTF-16.
    return bytes.includes(0) || Boolean(new TextDecoder('utf-8', { fatal: true }).decode(bytes));
  } catch {
    return false;
  }
}

/** A legacy code page cannot be told from its bytes. That is harmless in comments, but not in a name or a title. */
function checkAscii(document: Document, refuse: Refuse): void {
  visit(document, {
    Scalar(_, { value, range }) {
      if (!/[^\p{ASCII}°]/u.test(String(value))) return;
      refuse(range?.[0] ?? 0, `${quote(value)} is in an unknown code page. Save the file as UTF-8.`);
    },
  });
}

function parseDocument(text: string, lines: LineCounter, refuse: Refuse): Document {
  const composer = new Composer({ uniqueKeys: false, merge: true, schema: 'core' });
  const [document, ...others] = composer.compose(tokensOf(text, lines, refuse), true, text.length);
  const [error] = [...document.errors, ...document.warnings];
  if (error)
    refuse(error.pos[0], `not valid YAML or JSON: ${error.message.slice(0, 200)}. Check this line and the one before.`);
  const second = others.find(({ contents }) => !isScalar(contents) || contents.value !== null);
  if (second) refuse(second.range[0], 'a second document starts here. Keep one config to a file.');
  if (document.contents === null) refuse(0, 'the file is empty. A config needs at least a structure and products.');
  checkKeys(document, refuse);
  return document;
}

/** Where the key is written, or else the nearest key above it. */
function offsetOf(document: Document, path: ConfigPath): number {
  for (let depth = path.length; depth > 0; depth--) {
    const parent = document.getIn(path.slice(0, depth - 1), true);
    const node = isMap(parent)
      ? parent.items.find(({ key }) => isScalar(key) && String(key.value) === path[depth - 1])?.key
      : document.getIn(path.slice(0, depth), true);
    if (isNode(node) && node.range) return node.range[0];
  }
  return 0;
}

/** Reads YAML or JSON, in any encoding that editors save. The settings change it before it is checked. */
export function parseConfig(
  bytes: Uint8Array,
  name: string,
  files?: ConfigFiles,
  settings: readonly Setting[] = [],
): ConfigSource {
  if (bytes.length > LIMITS.configBytes) {
    throw new InputError(
      `${name}: a config may hold ${formatBytes(LIMITS.configBytes)} at most. Is this the right file?`,
    );
  }
  const lines = new LineCounter();
  const errorAt = (offset: number, problem: string): InputError =>
    new InputError(`${name}:${lines.linePos(offset).line}: ${problem}`);
  const refuse: Refuse = (offset, problem) => {
    throw errorAt(offset, problem);
  };
  const document = parseDocument(decodeText(bytes, name), lines, refuse);
  if (!isUnicode(bytes)) checkAscii(document, refuse);
  const locate = (error: unknown): unknown =>
    blameSetting(error, settings) ??
    (error instanceof ConfigError ? errorAt(offsetOf(document, error.path), error.message) : error);
  let input: unknown;
  try {
    input = document.toJS({ maxAliasCount: 1000 });
  } catch (error) {
    refuse(0, `its aliases cannot be expanded: ${(error as Error).message}.`);
  }
  try {
    return { config: resolveConfig(applySettings(input, settings), files).config, locate };
  } catch (error) {
    throw locate(error);
  }
}
