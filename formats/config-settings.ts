// Changes to a config that are given as `key=value`, as by the command's --set.
import { parseDocument } from 'yaml';
import { quote } from '../src/base/format.js';
import { ConfigError, InputError } from '../src/base/input-error.js';
import { LIMITS } from '../src/base/limits.js';

export interface Setting {
  /** The key as it was written, for messages. */
  readonly key: string;
  readonly path: readonly string[];
  /** A value of null removes the key. */
  readonly value: unknown;
}

/** One step of a key: a name, a name in double quotes, or an index in brackets. */
const STEP = /(?:^|\.)(?:"([^"]+)"|([^."=[\]]+))|\[(\d+)\]/gy;
const EXAMPLE = 'Give KEY=VALUE, such as structure.levels=8 or "products.l1.shape=[256, 256]".';

function valueOf(key: string, text: string): unknown {
  try {
    const document = parseDocument(text, { schema: 'core', prettyErrors: false });
    const [problem] = [...document.errors, ...document.warnings];
    if (problem) throw problem;
    return document.toJS();
  } catch (error) {
    const problem = (error as Error).message.slice(0, 200);
    throw new InputError(`--set ${key}: ${quote(text)} is not valid YAML: ${problem}. Put text in double quotes.`);
  }
}

/** Reads `key=value`. The key's steps are joined by dots, and the value is YAML. */
export function parseSetting(text: string): Setting {
  const steps = [...text.matchAll(STEP)];
  const key = steps.map(([written]) => written).join('');
  const path = steps.map(([, quoted, name, index]) => quoted ?? name?.trim() ?? index);
  const value = text.slice(key.length + 1);
  if (path.length === 0 || path.length > LIMITS.nesting || text[key.length] !== '=')
    throw new InputError(`--set: cannot read ${quote(text)}. ${EXAMPLE}`);
  // An unset shell variable leaves nothing here, and YAML takes the rest of a line after # for a comment.
  if (/^\s*(#|$)/.test(value))
    throw new InputError(`--set ${key}: the value is missing. To remove the key, give null.`);
  return { key, path, value: valueOf(key, value) };
}

/** Each object on the path is copied before it is changed, since a YAML alias lets two keys share one object. */
function withValue(parent: unknown, setting: Setting, depth: number): unknown {
  const { key, path, value } = setting;
  if (depth === path.length) return value;
  const [step, above] = [path[depth], path.slice(0, depth).join('.') || 'the config'];
  const isRemoval = value === null && depth === path.length - 1;
  if (Array.isArray(parent)) {
    if (!/^\d+$/.test(step) || Number(step) >= parent.length)
      throw new InputError(
        `--set ${key}: ${above} is a list of ${parent.length}. Give an index below that, or set it whole.`,
      );
    const index = Number(step);
    return isRemoval ? parent.toSpliced(index, 1) : parent.with(index, withValue(parent[index], setting, depth + 1));
  }
  if (parent !== undefined && typeof parent !== 'object')
    throw new InputError(`--set ${key}: ${above} is the single value ${quote(parent)}. Set it whole.`);
  const entries = new Map(Object.entries(parent ?? {}));
  if (value === null && !entries.has(step))
    throw new InputError(`--set ${key}: ${above} has no ${quote(step)} to remove.`);
  if (isRemoval) entries.delete(step);
  else entries.set(step, withValue(entries.get(step), setting, depth + 1));
  return Object.fromEntries(entries);
}

/** A config's unchecked input, with the settings made in order. */
export function applySettings(input: unknown, settings: readonly Setting[]): unknown {
  return settings.reduce((config, setting) => withValue(config, setting, 0), input);
}

/** Rewords an error to name the setting that caused it. Undefined if no setting touched the faulty key. */
export function blameSetting(error: unknown, settings: readonly Setting[]): InputError | undefined {
  if (!(error instanceof ConfigError) || error.path.length === 0) return undefined;
  const shared = ({ path }: Setting): boolean =>
    error.path.slice(0, path.length).every((step, k) => String(step) === path[k]);
  const setting = settings.findLast(shared);
  return setting && new InputError(`with --set ${setting.key}: ${error.message}`);
}
