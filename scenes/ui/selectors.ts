// The small controls above the scene, which choose a time, a frequency or a link.
import { element } from './dom.js';

export interface Selector {
  readonly node: HTMLElement;
  /** It is hidden when there is nothing to choose from. */
  show(labels: readonly string[], chosen: number): void;
}

export function createMenuSelector(id: string, name: string, help: string, onPick: (index: number) => void): Selector {
  const select = element('select', { id, 'aria-label': name, title: help });
  select.addEventListener('change', () => onPick(select.selectedIndex));
  let listed = '';
  return {
    node: select,
    show(labels, chosen) {
      // Replacing the options would close the menu while the user has it open.
      if (listed !== labels.join('\n')) select.replaceChildren(...labels.map((label) => element('option', {}, label)));
      listed = labels.join('\n');
      Object.assign(select, { hidden: labels.length === 0, disabled: labels.length === 1, selectedIndex: chosen });
    },
  };
}

export function createSliderSelector(
  id: string,
  name: string,
  help: string,
  onPick: (index: number) => void,
): Selector {
  const slider = element('input', { id, type: 'range', min: 0, step: 1, 'aria-label': name });
  const value = element('output');
  const node = element('div', { class: 'selector', title: help }, slider, value);
  slider.addEventListener('input', () => onPick(Number(slider.value)));
  return {
    node,
    show(labels, chosen) {
      [node.hidden, slider.hidden] = [labels.length === 0, labels.length === 1];
      Object.assign(slider, { max: labels.length - 1, value: chosen });
      value.textContent = slider.ariaValueText = labels[chosen] ?? '';
    },
  };
}
