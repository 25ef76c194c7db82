import { basename } from 'node:path';
import { isOutputFile, withOutput } from '../../formats/node/open-output.js';
import type { Gallery } from '../../scenes/exhibits/exhibit.js';
import { galleryOf } from '../../scenes/exhibits/gallery.js';
import { computedRasters, storedRasters } from '../../scenes/exhibits/raster-sources.js';
import type { Model } from '../create-model.js';
import type { ComputeOptions } from '../products/quantity.js';

/** What a page shows of a file, whose model is given. The page gets the file's name, but not its folder. */
export function readGallery(path: string, model: Model, samples: number, options?: ComputeOptions): Promise<Gallery> {
  return isOutputFile(path)
    ? withOutput(path, (output) => galleryOf(model, basename(path), storedRasters(output), samples))
    : galleryOf(model, basename(path), computedRasters(model, options), samples);
}
