// Markup is built only here, so that a user's text can never become a tag.

/** Text that is markup already. */
export class Markup {
  constructor(readonly text: string) {}
}

export type Content = Markup | string | readonly Content[];

/** Control characters, which XML forbids, become spaces. */
const escaped = (text: string): string =>
  text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`).replace(/[^\P{Cc}\n]|[\uFFFE\uFFFF]/gu, ' ');

function render(content: Content): string {
  if (typeof content === 'string') return escaped(content);
  return content instanceof Markup ? content.text : content.map(render).join('');
}

export function element(
  name: string,
  attributes: Readonly<Record<string, string | number | undefined>>,
  ...content: Content[]
): Markup {
  const listed = Object.entries(attributes).flatMap(([key, value]) =>
    value === undefined ? [] : ` ${key}="${typeof value === 'number' ? Number(value.toFixed(2)) : escaped(value)}"`,
  );
  return new Markup(`<${name}${listed.join('')}>${render(content)}</${name}>`);
}
