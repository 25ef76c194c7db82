/** An element with its attributes and children. Strings become text nodes, so users' text stays text. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Readonly<Record<string, string | number>> = {},
  ...children: readonly (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, String(value));
  node.append(...children);
  return node;
}

export function button(
  label: string,
  onClick: () => unknown,
  attributes: Record<string, string> = {},
): HTMLButtonElement {
  const node = element('button', { type: 'button', ...attributes }, label);
  node.addEventListener('click', onClick);
  return node;
}

/** A row of buttons of which one is pressed. Returns the function that says which. */
export function fillTabs(
  row: HTMLElement,
  labels: readonly string[],
  onPick: (index: number) => void,
): (index: number) => void {
  const buttons = labels.map((label, index) => button(label, () => onPick(index)));
  row.replaceChildren(...buttons);
  return (chosen) => buttons.forEach((node, index) => node.setAttribute('aria-pressed', String(index === chosen)));
}

export function download(name: string, contents: BlobPart): void {
  const href = URL.createObjectURL(new Blob([contents]));
  element('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** A file's name without its ending, fit to start the name of a download. */
export const stemOf = (fileName: string): string =>
  fileName
    .replace(/\.\w+$/, '')
    .replace(/[^\p{L}\p{N}._-]+/gu, '-')
    .replace(/^[-.]+|-+$/g, '') || 'striations';

const dueSteps = new Set<() => void>();

function runDueSteps(): void {
  for (const step of dueSteps) {
    dueSteps.delete(step);
    try {
      step();
    } catch (error) {
      reportError(error);
    }
  }
}

/** Runs the step at the next frame, once, however often it was asked for. Steps that it asks for join that frame. */
export const oncePerFrame = (step: () => void) => (): void => {
  if (dueSteps.size === 0) requestAnimationFrame(runDueSteps);
  dueSteps.add(step);
};
