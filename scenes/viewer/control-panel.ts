// Builds the controls from the browser's own inputs, which come with keyboard and screen-reader access.
import { formatNumber, quote } from '../../src/base/format.js';
import { type Dimension, parseQuantity, UNITS } from '../../src/config/units.js';
import { element } from '../ui/dom.js';
import { CONTROL_HELP } from './control-help.js';
import type { ModelInfo, Restatement } from './live/messages.js';
import { keyHelp } from './stage-bar.js';
import type { State } from './state.js';

/** A slider with a number beside it. Both are in `unit`, which is `factor` SI units. Without a step it is logarithmic. */
interface Slider {
  readonly min: number;
  readonly max: number;
  readonly step?: number;
  readonly unit?: string;
  readonly factor?: number;
}

export type Widget = Slider | { readonly choices: readonly string[] } | { readonly input: 'checkbox' | 'date' };

export interface Control {
  readonly id: string;
  readonly label: string;
  readonly widget: Widget;
  get(state: State, info?: ModelInfo): unknown;
  /** A control has one of these two: it changes the state at once, or it asks the engine for a new spectrum. */
  set?(state: State, value: unknown, info?: ModelInfo): State;
  restatement?(value: unknown): Restatement;
}

interface Inputs {
  readonly nodes: readonly HTMLElement[];
  show(value: unknown): void;
}

type Emit = (value: unknown) => void;

/** What was typed, in SI units. A bare number is in the slider's unit; `2 GHz`, `L2` and `500 m` mean what they say. */
export function readField(text: string, { unit = '', factor = 1 }: Slider): number | undefined {
  const bare = parseQuantity(text.replace(/\s*[%×]$/, ''), 'number');
  const dimension = (Object.keys(UNITS) as Dimension[]).find((name) => Object.hasOwn(UNITS[name], unit));
  const value = bare === undefined ? dimension && parseQuantity(text, dimension) : bare * factor;
  return Number.isFinite(value) ? value : undefined;
}

function slider({ id, label }: Control, widget: Slider, emit: Emit, onProblem: (text: string) => void): Inputs {
  const { min, max, step, unit = '', factor = 1 } = widget;
  const toTrack = step ? Number : Math.log10;
  const track = element('input', { type: 'range', step: step ?? 0.02, 'aria-label': `${label} slider` });
  const field = element('input', { id, type: 'text', autocomplete: 'off', spellcheck: 'false' });
  let shown = '';
  const span = (from: number, to: number): unknown => Object.assign(track, { min: toTrack(from), max: toTrack(to) });
  span(min, max);
  track.addEventListener('input', () =>
    emit(factor * (step ? +track.value : Number((10 ** +track.value).toPrecision(2)))),
  );
  field.addEventListener('change', () => {
    const [text, value] = [field.value, readField(field.value, widget)];
    field.value = shown;
    if (value !== undefined) emit(value);
    else
      onProblem(
        `${label}: cannot read ${quote(text)}. Write a number${unit && ` in ${unit}`}, with a point for decimals.`,
      );
  });
  return {
    nodes: [track, field, element('span', { class: 'unit' }, unit)],
    show(value) {
      const number = Number(value) / factor;
      // A logarithmic slider shifts its span to take in a value that lies beyond it, such as the paper's Cs of 1.
      const half = Math.sqrt(max / min);
      if (!step && Math.abs(Math.log10(number) - (+track.min + +track.max) / 2) > Math.log10(half) + 0.03) {
        span(number / half, number * half);
      }
      track.value = String(toTrack(number));
      // Text that the user is still typing is not overwritten.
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

function inputsFor(control: Control, emit: Emit, onProblem: (text: string) => void): Inputs {
  const { id, widget } = control;
  if ('min' in widget) return slider(control, widget, emit, onProblem);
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
  readonly node: HTMLElement;
  /** The controls whose ids are in `held` keep what they show. */
  show(state: State, info: ModelInfo | undefined, held: readonly string[]): void;
}

const IDLE_HELP = 'Point at a control, or touch it, to read what it does.';

export function createControlPanel(
  sections: Readonly<Record<string, readonly Control[]>>,
  onInput: (control: Control, value: unknown) => void,
  onProblem: (text: string) => void,
): ControlPanel {
  const updates: ControlPanel['show'][] = [];
  // The help has a fixed place, since a line that opened under a control would move the others under the pointer.
  const helpLine = element('p', { class: 'help-line' }, IDLE_HELP);
  function row(control: Control): HTMLElement {
    const { id, label } = control;
    const { nodes, show } = inputsFor(control, (value) => onInput(control, value), onProblem);
    const node = element(
      'div',
      { class: 'control', title: CONTROL_HELP[id] },
      element('label', { for: id }, label),
      ...nodes,
    );
    for (const input of node.querySelectorAll('input, select')) input.ariaDescription = CONTROL_HELP[id];
    for (const event of ['pointerenter', 'focusin']) {
      node.addEventListener(event, () =>
        helpLine.replaceChildren(element('strong', {}, `${label}. `), CONTROL_HELP[id]),
      );
    }
    updates.push((state, info, held) => {
      const value = control.get(state, info);
      node.hidden = value === undefined;
      if (value !== undefined && !held.includes(id)) show(value);
    });
    return node;
  }
  const groups = Object.entries(sections).map(([title, controls]) =>
    element('details', { open: '' }, element('summary', {}, title), ...controls.map(row)),
  );
  return {
    node: element(
      'aside',
      { 'aria-label': 'Controls' },
      element('div', { class: 'controls' }, ...groups, keyHelp()),
      helpLine,
    ),
    show: (...inputs) => updates.forEach((update) => update(...inputs)),
  };
}
