import { formatBytes } from '../src/base/format.js';
import { ConfigError, errorsIn, InputError, MAX_LISTED_ERRORS } from '../src/base/input-error.js';
import { LIMITS } from '../src/base/limits.js';
import type { ConfigFiles } from '../src/config/files.js';
import type { Config } from '../src/config/types.js';
import { withTextWarnings } from '../src/config/warnings.js';
import { resolveConfig } from '../src/model/resolve-config.js';
import { applySettings, blameSetting, type Setting } from './config-settings.js';
import { explainCutNumber, plainTypography, thousandsInLists } from './config-typing.js';
import { doubtfulLetters, errorListing, offsetOf, parseYaml, type Remark, repeatedKeys } from './config-yaml.js';
import { decodeText, isUnicode } from './text.js';

/** A config that was read from text, and that can say on which line a later problem lies. */
export interface ConfigSource {
  readonly config: Config;
  /** Adds the file and the line to a ConfigError, and passes anything else through. */
  locate(error: unknown): unknown;
}

interface Reading {
  readonly name: string;
  readonly isLegacy: boolean;
  readonly files?: ConfigFiles;
  readonly settings: readonly Setting[];
}

function readText(text: string, { name, isLegacy, files, settings }: Reading): ConfigSource {
  const yaml = parseYaml(text, name);
  const { document } = yaml;
  /** An error that a setting caused has no line. It comes first, with an offset of −1. */
  const remarkOn = (error: ConfigError): Remark => {
    const blamed = blameSetting(error, settings);
    if (blamed) return { offset: -1, message: blamed.message };
    const offset = offsetOf(document, error.path);
    return {
      offset,
      message: (error.problem.startsWith('unknown') && explainCutNumber(text, offset)) || error.message,
    };
  };
  const placed = (remark: Remark): string => (remark.offset < 0 ? remark.message : yaml.placed(remark));
  const inText = [...repeatedKeys(document), ...(isLegacy ? doubtfulLetters(document) : [])];
  const locate = (error: unknown): unknown =>
    error instanceof ConfigError ? errorListing({ placed }, [...inText, ...errorsIn(error).map(remarkOn)]) : error;
  let input: unknown;
  try {
    input = document.toJS({ maxAliasCount: 1000 });
  } catch (error) {
    throw errorListing(yaml, [{ offset: 0, message: `its aliases cannot be expanded: ${(error as Error).message}.` }]);
  }
  let config: Config;
  try {
    config = resolveConfig(applySettings(input, settings), files).config;
  } catch (error) {
    throw locate(error);
  }
  if (inText.length > 0) throw errorListing(yaml, inText);
  const doubts = thousandsInLists(document, text).slice(0, MAX_LISTED_ERRORS);
  const warnings = doubts.filter((doubt) => !blameSetting(doubt, settings)).map(({ message }) => message);
  return { config: withTextWarnings(config, warnings), locate };
}

/** Reads YAML or JSON, in any encoding that editors save. The settings change it before it is checked. */
export function parseConfigText(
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
  const reading = { name, isLegacy: !isUnicode(bytes), files, settings };
  const text = decodeText(bytes, name);
  const plain = plainTypography(text);
  if (plain === text || /^\s*\{\s*["']/.test(plain)) return readText(plain, reading);
  // In YAML a title may hold curly quotes or "//" on purpose, so the text is changed only if it fails as it stands.
  try {
    return readText(text, reading);
  } catch (error) {
    if (error instanceof InputError) return readText(plain, reading);
    throw error;
  }
}
