// Makes controls that read and set a part of the config, or of the view.
import type { Control, Widget } from './control-panel.js';
import type { LiveConfig, ModelInfo } from './live/messages.js';
import { changedView, type State, type View } from './state.js';

export type Fields = Record<string, unknown>;

export const angle = (min: number, max: number): Widget => ({ min, max, step: 1, unit: '°' });
export const kilometres = (min: number, max: number): Widget => ({ min, max, unit: 'km', factor: 1000 });

/** A control whose `get` gives undefined is hidden. */
export function ofConfig(
  id: string,
  label: string,
  widget: Widget,
  get: (config: LiveConfig, info?: ModelInfo) => unknown,
  set: (config: LiveConfig, value: never, info?: ModelInfo) => Fields,
): Control {
  return {
    id,
    label,
    widget,
    get: ({ config }, info) => get(config, info),
    set: (state, value, info) => ({
      ...state,
      config: { ...state.config, ...set(state.config, value as never, info) },
    }),
  };
}

export function ofView(id: keyof View, label: string, widget: Widget): Control {
  const set = (state: State, value: unknown): State => ({ ...state, view: changedView(state.view, { [id]: value }) });
  return { id, label, widget, get: ({ view }) => view[id], set };
}

export const inStructure = ({ structure }: LiveConfig, changes: Fields): Fields => ({
  structure: { ...structure, ...changes },
});
