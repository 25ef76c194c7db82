import type { Markup } from './markup.js';

export interface Figure {
  /** Words for its file's name, after the section's. */
  readonly name: string;
  readonly svg: Markup;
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
