// The script of the one-file preview. Its data lie in the page.
import type { Gallery } from '../preview-data/exhibit.js';
import { unpack } from '../preview-data/packing.js';
import { contentOf, DEFAULT_LOOK, type Look, SPACE_VIEWPOINT } from '../ui/content.js';
import { createDisplay } from '../ui/display.js';
import { button, element, fillTabs, stemOf } from '../ui/dom.js';
import { savePng } from '../ui/snapshot.js';
import { applyTheme, loadFonts, THEMES } from '../ui/theme.js';

function start({ title, fileName, summary, exhibits, earth, warnings }: Gallery): void {
  let look = DEFAULT_LOOK;
  let chosen = 0;
  const display = createDisplay();
  const panel = display.addPanel('product');
  const tabs = element('nav', { class: 'tabs', 'aria-label': 'Products' });
  const figure = element('main', {}, display.stage.node, element('div', { class: 'panels' }, panel.node));
  const names = [...exhibits.map(({ name }) => name), ...(earth ? ['Earth'] : [])];
  const press = fillTabs(tabs, names, (index) => {
    chosen = index;
    show();
  });

  function show(): void {
    const exhibit = exhibits[chosen] ?? exhibits[0];
    const content = contentOf(exhibit, look, earth);
    const [sheet] = content.sheets;
    const isSpace = chosen === exhibits.length;
    applyTheme(look.theme);
    press(chosen);
    panel.node.hidden = isSpace || !sheet || sheet.raster.shape.length === 3;
    if (!panel.node.hidden) panel.show(`${exhibit.name}: ${exhibit.kind}`, { ...sheet, theme: THEMES[look.theme] });
    if (isSpace) display.show({ ...content, subject: 'space', home: SPACE_VIEWPOINT, fromSpace: true }, look, []);
    else display.show(content, look, [...exhibit.notes, ...warnings.map((text) => `Warning: ${text}`)]);
  }

  function toggle(label: string, isOn: () => boolean, flipped: () => Partial<Look>): HTMLElement {
    const box = Object.assign(element('input', { type: 'checkbox' }), { checked: isOn() });
    box.addEventListener('change', () => {
      look = { ...look, ...flipped() };
      show();
    });
    return element('label', { class: 'toggle' }, box, label);
  }

  const header = element(
    'header',
    {},
    element(
      'hgroup',
      {},
      element('h1', {}, title),
      element('p', {}, title === fileName ? summary : `${fileName} · ${summary}`),
    ),
    toggle(
      'Tubes',
      () => look.tubes,
      () => ({ tubes: !look.tubes }),
    ),
    toggle(
      'Cutaway',
      () => look.cutaway,
      () => ({ cutaway: !look.cutaway }),
    ),
    toggle(
      'Light',
      () => look.theme === 'light',
      () => ({ theme: look.theme === 'light' ? 'dark' : 'light' }),
    ),
    button('Save PNG', () => savePng(`${stemOf(fileName)}.png`, figure, display.stage, THEMES[look.theme])),
  );
  document.title = title;
  display.stage.node.append(tabs);
  document.body.append(header, figure);
  show();
}

void loadFonts().then(() => start(unpack(document.getElementById('gallery')!.textContent!)));
