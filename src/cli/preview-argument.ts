import { basename } from 'node:path';
import { isOutputFile, withOutput } from '../../formats/runs/open-output.js';
import { previewDataOf, type PreviewOptions } from '../../scenes/preview-data/preview-data.js';
import type { PreviewData } from '../../scenes/preview-data/types.js';
import type { Model } from '../model/model.js';

/** What a page shows of a config or an output, whose model is given. The page gets the file's name, but not its folder. */
export function readPreviewData(path: string, model: Model, options: PreviewOptions): Promise<PreviewData> {
  return isOutputFile(path)
    ? withOutput(path, (output) => previewDataOf(model, basename(path), { ...options, output }))
    : previewDataOf(model, basename(path), options);
}
