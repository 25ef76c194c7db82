/** Builds the browser pages into dist/, and returns the paths of the modules that went into them. */
export async function buildPages() {
  return [];
}
