// The parts of a report. The plot command draws the same figures.
import type { PlotGrid } from '../plots/svg.js';
import type { StoredVariable } from '../hdf5/output.js';

export interface Figure extends PlotGrid {
  /** Words for its file's name, which follow the section's name. */
  readonly name: string;
  readonly caption: string;
}

/** The first row holds the headings. */
export type Table = readonly (readonly string[])[];

export interface Section {
  readonly name: string;
  readonly heading: string;
  readonly remarks: readonly string[];
  readonly figures: readonly Figure[];
  readonly tables: readonly Table[];
}

/** What can be shown of one product. Nothing is read from the file until one of these functions is called. */
export interface ProductReport {
  remarks(): string[];
  tables(): Table[];
  /** By the name that `plot --figure` takes, in the report's order. A figure that does not apply is an empty list. */
  readonly figures: Readonly<Record<string, () => Figure[]>>;
  /** What `plot` draws when it is asked for nothing in particular. */
  overview(): Figure[];
  /** Takes the place of `variableFigures` for `plot --variable`. */
  variable?(variable: StoredVariable): Figure[];
}
