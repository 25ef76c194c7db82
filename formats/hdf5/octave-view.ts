// Octave's `load` fails on a list of variable-length strings, which is the only list of text that netCDF reads.
// But if a group has Octave's own markers, Octave reads only its subgroup `value`. So we fill that with links.
import type { Group } from 'h5wasm';
import { writeAttributes } from './attributes.js';

export const OCTAVE_MARK = 'OCTAVE_NEW_FORMAT';
export const OCTAVE_MEMBERS = ['type', 'value'];

/** Octave reads text only if it is marked as ASCII, and ends in a zero byte. */
function writeText(group: Group, name: string, text: string, meaning: string): void {
  const dtype = `A${new TextEncoder().encode(text).length + 1}`;
  writeAttributes(group.create_dataset({ name, data: text, shape: [], dtype }), { units: '1', long_name: meaning });
}

/** Octave then sees the `linked` members of the group as they are, and each list of labels as lines of one text. */
export function writeOctaveView(
  group: Group,
  linked: readonly string[],
  labels: ReadonlyMap<string, readonly string[]>,
): void {
  group.create_attribute(OCTAVE_MARK, 1, [], '<i');
  writeText(group, 'type', 'scalar struct', "a mark for Octave's load");
  const view = group.create_group('value');
  for (const name of linked) view.create_soft_link(`${group.path}/${name}`, name);
  labels.forEach((names, axis) => writeText(view, axis, names.join('\n'), 'names, one to a line'));
}
