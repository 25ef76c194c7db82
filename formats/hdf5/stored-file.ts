import type { Dataset, File, Group } from 'h5wasm';
import type { Attributes } from '../../src/arrays/quantity.js';
import { quote } from '../../src/base/format.js';
import { InputError } from '../../src/base/input-error.js';
import type { Config } from '../../src/config/types.js';
import type { Shard } from '../../src/run/shards.js';
import { plainAttributes, rawAttributes } from './attributes.js';
import { attributeChecksum, type Checksums, parseChecksums } from './checksums.js';
import { isDataset, isGroup } from './datasets.js';
import { checkMarks } from './format.js';
import type { ReadOptions } from './output.js';

/** Release 1.0.0's attributes that may be lists of one entry. Later files name theirs beside the checksums. */
const RELEASE_1_LISTS = ['spacing', 'U', 'p1', 'p2', 'mu0', 'rhoF', 'rhoF_over_veff'];

const DAMAGE_HINT = 'Copy it again, or run its config again.';

/** Runs a step of reading, and takes any failure of HDF5's as damage to the file. `place` is the object being read. */
export function reading<Result>(name: string, step: () => Result, place?: string): Result {
  try {
    return step();
  } catch (error) {
    if (error instanceof InputError) throw error;
    const [, has, needs] =
      /truncated file: eof = (\d+).*stored_eof = (\d+)/.exec(String((error as Error).message)) ?? [];
    const damage = place ? `is damaged: ${place} cannot be read` : 'is damaged or truncated';
    const problem = has ? `is truncated, with ${has} of its ${needs} bytes` : damage;
    throw new InputError(`${name} ${problem}. ${DAMAGE_HINT}`, { cause: error });
  }
}

/** A finished output or shard, open for reading. The constructor checks its format and all our attributes. */
export class StoredFile {
  readonly verify: boolean;
  readonly checksums?: Checksums;
  readonly config: Config;
  readonly software: string;
  readonly shard?: Shard;
  private readonly attributesByPath = new Map<string, Map<string, unknown>>();
  private isOpen = true;

  /** `name` is for messages. */
  constructor(
    private readonly file: File,
    readonly name: string,
    { verify = true }: ReadOptions,
    private readonly onClose?: () => void,
  ) {
    this.verify = verify;
    const root = this.rawAttributesAt('/');
    const isShard = checkMarks(root, name);
    const checksums = parseChecksums(root);
    if (checksums !== 'damaged') this.checksums = checksums;
    else if (verify) throw this.changed('its list of checksums has changed');
    if (verify) this.checkObjects();
    const { config, software, shard_index: index, shard_count: count } = this.attributesAt('/');
    this.config = reading(name, () => JSON.parse(config as string) as Config, 'its config');
    if (!(this.config?.products instanceof Object)) throw this.broken('its config lists no products');
    this.software = String(software);
    if (isShard) this.shard = { index: Number(index), count: Number(count) };
  }

  /** The error for a difference that the user may have made on purpose. */
  changed(problem: string): InputError {
    return new InputError(
      `${this.name} is damaged, or was edited: ${problem}. ${DAMAGE_HINT} ` +
        'To read a file that you edited on purpose, add --no-verify (in a program, { verify: false }).',
    );
  }

  /** The error for damage that leaves nothing to read. */
  broken(problem: string): InputError {
    return new InputError(`${this.name} is damaged, or was edited: ${problem}. ${DAMAGE_HINT}`);
  }

  /** The error for an intact file that another program has stored in a way that we cannot read. */
  unreadable(problem: string): InputError {
    return new InputError(`cannot read ${this.name}: ${problem}.`);
  }

  /** Runs a step that reads the object at this path. */
  read<Result>(path: string, step: () => Result): Result {
    if (!this.isOpen) throw new InputError(`${this.name} has been closed. Read from it before calling close().`);
    return reading(this.name, step, path === '/' ? 'its root group' : path);
  }

  /** Undefined if there is no group or dataset there, as for a link that leads nowhere. */
  find(path: string): Group | Dataset | undefined {
    const slash = path.lastIndexOf('/');
    if (path === '/') return this.file;
    const parent = this.find(path.slice(0, slash) || '/');
    const found = this.read(
      path,
      () => isGroup(parent) && parent.keys().includes(path.slice(slash + 1)) && this.file.get(path),
    );
    return isGroup(found) || isDataset(found) ? found : undefined;
  }

  attributesAt(path: string): Attributes {
    const lists = this.checksums ? (this.checksums[path]?.lists ?? []) : RELEASE_1_LISTS;
    return plainAttributes(this.rawAttributesAt(path), (name) => lists.includes(name));
  }

  close(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    this.file.close();
    this.onClose?.();
  }

  private rawAttributesAt(path: string): Map<string, unknown> {
    const known = this.attributesByPath;
    if (!known.has(path)) {
      const object = this.find(path);
      if (!object) throw (this.verify && this.checksums ? this.changed : this.broken).call(this, `${path} is missing`);
      known.set(
        path,
        this.read(path, () => rawAttributes(object)),
      );
    }
    return known.get(path)!;
  }

  private checkObjects(): void {
    for (const [path, { attributes }] of Object.entries(this.checksums ?? {})) {
      const found = this.rawAttributesAt(path);
      for (const [key, expected] of Object.entries(attributes)) {
        if (found.has(key) && attributeChecksum(found.get(key)) === expected) continue;
        const what = path === '/' && key === 'config' ? 'its config' : `the attribute ${quote(key)} of ${path}`;
        throw this.changed(`${what} ${found.has(key) ? 'does not match its checksum' : 'is missing'}`);
      }
    }
  }
}
