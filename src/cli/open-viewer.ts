import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { ReadOptions } from '../../formats/hdf5/output.js';
import { readOutput } from '../../formats/hdf5/reader.js';
import { explainFileError } from '../../formats/runs/file-errors.js';
import { checkTarget, writeAtomically } from '../../formats/runs/target-file.js';
import { DEFAULT_SAMPLE_BUDGET } from '../../scenes/preview-data/types.js';
import { pack } from '../../scenes/preview-data/packing.js';
import { previewDataOf } from '../../scenes/preview-data/preview-data.js';
import type { Start } from '../../scenes/viewer/live/messages.js';
import { InputError } from '../base/input-error.js';
import { withModel } from './config-argument.js';
import { serveFiles } from './serve-files.js';
import { note, print } from './terminal.js';

export interface ViewFlags extends ReadOptions {
  readonly port?: number;
  readonly static?: string;
  readonly force?: boolean;
}

/** The named file is read here, so a config may name other files, and an output may be of any size. */
function startFrom(path: string, { verify }: ReadOptions): Promise<Start> {
  return withModel(path, { verify }, async (model, file) => ({
    fileName: basename(path),
    config: model.config,
    preview:
      file &&
      (await previewDataOf(model, basename(path), { samples: DEFAULT_SAMPLE_BUDGET, output: readOutput(file) })),
  }));
}

/** By name: the files that the build puts beside the command, the licences of their parts, and what to start from. */
function viewerFiles(start: Start | null): Map<string, Uint8Array> {
  const read = (path: string): Uint8Array => readFileSync(new URL(path, import.meta.url));
  const built = readdirSync(new URL('viewer', import.meta.url)).map((name) => `viewer/${name}`);
  const files = new Map([...built, 'THIRD-PARTY-LICENSES.txt'].map((path) => [basename(path), read(path)]));
  return files.set('start.json', Buffer.from(pack(start)));
}

async function writeFolder(
  folder: string,
  files: Map<string, Uint8Array>,
  force?: boolean,
  input?: string,
): Promise<void> {
  const target = { force, inputs: input === undefined ? [] : [input] };
  try {
    if (statSync(folder, { throwIfNoEntry: false })?.isDirectory() === false) {
      throw new InputError(`--static: ${folder} is a file. Name a folder.`);
    }
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw explainFileError(error, 'write', folder);
  }
  for (const name of files.keys()) checkTarget(join(folder, name), target);
  for (const [name, bytes] of files) {
    await writeAtomically(join(folder, name), target, (temporary) => writeFileSync(temporary, bytes));
  }
  print(`Wrote the viewer to ${folder}. Any web server can serve that folder.`);
}

export async function openViewer(path: string | undefined, flags: ViewFlags): Promise<void> {
  const files = viewerFiles(path === undefined ? null : await startFrom(path, flags));
  if (flags.static !== undefined) return writeFolder(flags.static, files, flags.force, path);
  print(await serveFiles(files, flags.port));
  note('Open this address in a browser. Ctrl-C stops the viewer.');
}
