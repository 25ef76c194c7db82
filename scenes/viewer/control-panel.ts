// Builds the controls from the browser's own inputs, which come with keyboard and screen-reader access.
import { formatNumber } from '../../src/base/format.js';
import { element } from '../ui/dom.js';
import type { Facts } from './live/messages.js';
import type { State } from './state.js';

/** A slider with a number beside it, in `unit`, of which one is `factor` in SI. Without a step it is logarithmic. */
interface Slider {
  readonly least: number;
  readonly most: number;
  readonly step?: number;
  readonly unit?: string;
  readonly factor?: number;
}

export type Widget = Slider | { readonly choices: readonly string[] } | { readonly input: 'checkbox' | 'date' };

export interface Control {
  readonly id: string;
  readonly label: string;
  readonly widget: Widget;
  get(state: State, facts?: Facts): unknown;
  set(state: State, value: unknown, facts?: Facts): State;
}

interface Inputs {
  readonly nodes: readonly HTMLElement[];
  show(value: unknown): void;
}

type Emit = (value: unknown) => void;

function slider({ id, label }: Control, { least, most, step, unit = '', factor = 1 }: Slider, emit: Emit): Inputs {
  const toTrack = step ? Number : Math.log10;
  const track = element('input', { type: 'range', step: step ?? 0.02, 'aria-label': `${label} slider` });
  const field = element('input', { id, type: 'text', autocomplete: 'off', spellcheck: 'false' });
  let shown = '';
  const span = (from: number, to: number): unknown => Object.assign(track, { min: toTrack(from), max: toTrack(to) });
  span(least, most);
  track.addEventListener('input', () =>
    emit(factor * (step ? +track.value : Number((10 ** +track.value).toPrecision(2)))),
  );
  field.addEventListener('change', () => {
    const value = field.value.trim() === '' ? NaN : Number(field.value.replace('−', '-'));
    field.value = shown;
    if (Number.isFinite(value)) emit(factor * value);
  });
  return {
    nodes: [track, field, element('span', { class: 'unit' }, unit)],
    show(value) {
      const number = Number(value) / factor;
      // A logarithmic track moves to a value that is far off it, such as the paper's Cs of 1.
      const half = Math.sqrt(most / least);
      if (!step && Math.abs(Math.log10(number) - (+track.min + +track.max) / 2) > Math.log10(half) + 0.03) {
        span(number / half, number * half);
      }
      track.value = String(toTrack(number));
      // What the user is still typing stays.
      const isTyping = document.activeElement === field && field.value !== shown;
      shown = Number.isSafeInteger(number) && step ? String(number) : formatNumber(number, number > 1000 ? 6 : 4);
      if (!isTyping) field.value = shown;
      track.setAttribute('aria-valuetext', `${shown} ${unit}`);
    },
  };
}

function menu({ id }: Control, choices: readonly string[], emit: Emit): Inputs {
  const select = element('select', { id }, ...choices.map((choice) => element('option', {}, choice)));
  const other = element('option', { disabled: '', hidden: '' });
  select.append(other);
  select.addEventListener('change', () => emit(select.value));
  return {
    nodes: [select],
    show(value) {
      other.textContent = choices.includes(String(value)) ? '' : String(value);
      select.value = String(value);
    },
  };
}

function inputsFor(control: Control, emit: Emit): Inputs {
  const { id, widget } = control;
  if ('least' in widget) return slider(control, widget, emit);
  if ('choices' in widget) return menu(control, widget.choices, emit);
  const [input, isDate] = [element('input', { id, type: widget.input }), widget.input === 'date'];
  input.addEventListener('change', () => (isDate ? input.value && emit(input.value) : emit(input.checked)));
  return {
    nodes: [input],
    show(value) {
      if (!isDate) input.checked = Boolean(value);
      else if (document.activeElement !== input) input.value = String(value).slice(0, 10);
    },
  };
}

export interface ControlPanel {
  readonly nodes: readonly HTMLElement[];
  show(state: State, facts?: Facts): void;
}

export function createControlPanel(
  sections: Readonly<Record<string, readonly Control[]>>,
  onInput: (control: Control, value: unknown) => void,
): ControlPanel {
  const updates: ControlPanel['show'][] = [];
  function row(control: Control): HTMLElement {
    const { nodes, show } = inputsFor(control, (value) => onInput(control, value));
    const node = element('div', { class: 'control' }, element('label', { for: control.id }, control.label), ...nodes);
    updates.push((state, facts) => {
      const value = control.get(state, facts);
      if (!(node.hidden = value === undefined)) show(value);
    });
    return node;
  }
  return {
    nodes: Object.entries(sections).map(([title, controls]) =>
      element('details', { open: '' }, element('summary', {}, title), ...controls.map(row)),
    ),
    show: (state, facts) => updates.forEach((update) => update(state, facts)),
  };
}
