// The text of a config as a YAML document that knows the line of each key. JSON is read as YAML.
import { Composer, type CST, type Document, isMap, isNode, isScalar, Lexer, LineCounter, Parser, visit } from 'yaml';
import { quote } from '../src/base/format.js';
import { type ConfigPath, InputError, listMessages } from '../src/base/input-error.js';
import { LIMITS } from '../src/base/limits.js';

/** A message about a place in the text. */
export interface Remark {
  readonly offset: number;
  readonly message: string;
}

export interface ConfigDocument {
  readonly document: Document;
  /** The message, after the file's name and the line. */
  placed(remark: Remark): string;
}

/** An error that lists the remarks in the order of their lines. */
export function errorListing({ placed }: Pick<ConfigDocument, 'placed'>, remarks: readonly Remark[]): InputError {
  return new InputError(listMessages(remarks.toSorted((a, b) => a.offset - b.offset).map(placed)));
}

const SYNTAX_HINTS: Readonly<Record<string, string>> = {
  BAD_DQ_ESCAPE: 'Write a Windows path with forward slashes.',
  TAB_AS_INDENT: 'Indent with spaces.',
};

type Refuse = (offset: number, message: string) => never;

/** The parser is fed one token at a time, so that runaway nesting stops at once. */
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

/** Refuses text that is not one YAML document. Only the first error of syntax is given, since it causes the others. */
export function parseYaml(text: string, name: string): ConfigDocument {
  const lines = new LineCounter();
  const placed = ({ offset, message }: Remark): string => `${name}:${lines.linePos(offset).line}: ${message}`;
  const refuse: Refuse = (offset, message) => {
    throw new InputError(placed({ offset, message }));
  };
  const composer = new Composer({ uniqueKeys: false, merge: true, schema: 'core' });
  const [document, ...others] = composer.compose(tokensOf(text, lines, refuse), true, text.length);
  const [error] = [...document.errors, ...document.warnings];
  if (error) {
    const hint = SYNTAX_HINTS[error.code] ?? 'Check this line and the one before.';
    refuse(error.pos[0], `not valid YAML or JSON: ${error.message.slice(0, 200)}. ${hint}`);
  }
  const second = others.find(({ contents }) => !isScalar(contents) || contents.value !== null);
  if (second) refuse(second.range[0], 'a second document starts here. Keep one config to a file.');
  if (document.contents === null) refuse(0, 'the file is empty. A config needs at least a structure and products.');
  visit(document, {
    Pair(_, { key }) {
      if (isScalar(key)) return;
      refuse((isNode(key) && key.range?.[0]) || 0, 'a key here is not a plain name. Check the colons and brackets.');
    },
  });
  return { document, placed };
}

/** Finds repeated keys. The YAML library has its own check, but its time grows as the square of their number. */
export function repeatedKeys(document: Document): Remark[] {
  const remarks: Remark[] = [];
  visit(document, {
    Map(_, map) {
      const seen = new Set<string>();
      for (const key of map.items.map((pair) => pair.key).filter(isScalar)) {
        const name = String(key.value);
        const offset = key.range?.[0] ?? 0;
        if (seen.has(name)) remarks.push({ offset, message: `the key ${quote(name)} appears twice. Remove one.` });
        seen.add(name);
      }
    },
  });
  return remarks;
}

/** In a legacy code page, letters beyond ASCII may be misread. That is harmless in a comment, but not in a value. */
export function doubtfulLetters(document: Document): Remark[] {
  const remarks: Remark[] = [];
  visit(document, {
    Scalar(_, { value, range }) {
      if (!/[^\p{ASCII}°]/u.test(String(value))) return;
      const message = `${quote(value)} is in an unknown code page. Save the file as UTF-8.`;
      remarks.push({ offset: range?.[0] ?? 0, message });
    },
  });
  return remarks;
}

/** Where the key is written, or else the nearest key above it. */
export function offsetOf(document: Document, path: ConfigPath): number {
  for (let depth = path.length; depth > 0; depth--) {
    const parent = document.getIn(path.slice(0, depth - 1), true);
    const node = isMap(parent)
      ? parent.items.find(({ key }) => isScalar(key) && String(key.value) === path[depth - 1])?.key
      : document.getIn(path.slice(0, depth), true);
    if (isNode(node) && node.range) return node.range[0];
  }
  return 0;
}
