import { readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import type { ReadOptions } from '../../formats/hdf5/output.js';
import { readOutput } from '../../formats/hdf5/reader.js';
import { checkTarget, writeAtomically } from '../../formats/runs/target-file.js';
import { pack } from '../../scenes/preview-data/packing.js';
import { previewDataOf } from '../../scenes/preview-data/preview-data.js';
import { formatBytes } from '../base/format.js';
import { withModel } from './config-argument.js';
import { runLongTask } from './long-task.js';
import { print, warn } from './terminal.js';

export interface PreviewFlags extends ReadOptions {
  readonly output: string;
  readonly samples: number;
  readonly threads?: number;
  readonly force?: boolean;
}

export async function writePreview(
  path: string,
  { output, samples, threads, force, verify }: PreviewFlags,
): Promise<void> {
  const target = { force, inputs: [path] };
  const preview = await withModel(path, { verify }, (model, file) => {
    checkTarget(output, target);
    // The page gets the file's name, but not its folder.
    const options = { samples, threads, output: file && readOutput(file) };
    return runLongTask((control) => previewDataOf(model, basename(path), { ...control, ...options }));
  });
  // The build puts the template beside the command.
  const template = readFileSync(new URL('preview.html', import.meta.url), 'utf8');
  const data = `<script type="application/json" id="preview">${pack(preview)}</script>`;
  const page = template.replace('<!-- preview -->', () => data);
  await writeAtomically(output, target, (temporary) => writeFileSync(temporary, page));
  warn(preview.warnings);
  print(`Wrote ${output}, ${formatBytes(Buffer.byteLength(page))}.`);
  print(
    ...preview.products
      .filter(({ notes }) => notes.length > 0)
      .map(({ name, notes }) => `  ${name}: ${notes.join(' ')}`),
  );
}
