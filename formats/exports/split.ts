import { formatFrequency } from '../../src/base/format.js';
import type { SourceArray } from './source.js';
import { atIndex } from './subsets.js';

/** Makes one array for each sample of these axes. If there are several, each name gains its frequency or index. */
export function splitAlong(array: SourceArray, names: readonly string[]): SourceArray[] {
  const axis = array.axes.find(({ name }) => names.includes(name));
  if (!axis) return [array];
  const labels = Array.from(axis.read(0, axis.length), (value, k) =>
    axis.name === 'frequency' ? formatFrequency(value).replace(' ', '') : `${axis.name}${k}`,
  );
  return labels.flatMap((label, k) => {
    const distinct = labels.indexOf(label) === k ? label : `${label}_${k}`;
    const name = labels.length > 1 ? `${array.name}_${distinct}` : array.name;
    return splitAlong({ ...atIndex(array, axis.name, k), name }, names);
  });
}
