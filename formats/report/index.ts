export interface ReportOptions {
  /** Replace existing files. */
  readonly force?: boolean;
  /** A folder in which to write each figure as an SVG file too. */
  readonly figures?: string;
}

export interface ReportResult {
  /** The figures' names, which are those of their files, less `.svg`. */
  readonly figures: readonly string[];
}

/** Writes one self-contained HTML page on an output file: maps, and spectra and moments against theory. */
export async function writeReport(input: string, path: string, options: ReportOptions = {}): Promise<ReportResult> {
  // The plotting libraries load only when they are needed.
  return (await import('./report.js')).makeReport(input, path, options);
}
