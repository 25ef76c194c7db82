import { basename } from 'node:path';
import { isOutputFile, withOutput } from '../../formats/runs/open-output.js';
import type { Gallery } from '../../scenes/preview-data/exhibit.js';
import { galleryOf } from '../../scenes/preview-data/gallery.js';
import { computedRasters, storedRasters } from '../../scenes/preview-data/raster-sources.js';
import type { Model } from '../model/model.js';
import type { ComputeOptions } from '../parallel/pool.js';

/** What a page shows of a file, whose model is given. The page gets the file's name, but not its folder. */
export function readGallery(path: string, model: Model, samples: number, options?: ComputeOptions): Promise<Gallery> {
  return isOutputFile(path)
    ? withOutput(path, (output) => galleryOf(model, basename(path), storedRasters(output), samples))
    : galleryOf(model, basename(path), computedRasters(model, options), samples);
}
