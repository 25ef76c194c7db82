// The script of the one-file preview. Its data are in the page.
import { unpack } from '../preview-data/packing.js';
import type { PreviewData } from '../preview-data/types.js';
import { DEFAULT_LOOK, type Look, LOOK_HELP, SPACE_NOTE, spaceContent } from '../ui/content.js';
import { createDisplay } from '../ui/display.js';
import { button, element, fillTabs, stemOf } from '../ui/dom.js';
import { createProductView } from '../ui/product-view.js';
import { savePng } from '../ui/snapshot.js';
import { applyTheme, loadFonts, THEMES } from '../ui/theme.js';

function start({ title, fileName, summary, products, earth, warnings }: PreviewData): void {
  let look = DEFAULT_LOOK;
  let chosen = 0;
  const display = createDisplay();
  const tabs = element('nav', { class: 'tabs', 'aria-label': 'Products' });
  display.stage.toolbar.append(tabs);
  const view = createProductView(display, show);
  const names = [...products.map(({ name }) => name), ...(earth ? ['Earth'] : [])];
  const press = fillTabs(tabs, names, (index) => {
    chosen = index;
    show();
  });

  function show(): void {
    applyTheme(look.theme);
    press(chosen);
    const notes = warnings.map((text) => `Warning: ${text}`);
    if (chosen < products.length) return view.show(products[chosen], look, notes, earth);
    view.hide();
    display.show(spaceContent('space', earth), look, [SPACE_NOTE]);
  }

  function toggle(label: string, help: string, isOn: boolean, change: (isOn: boolean) => Partial<Look>): HTMLElement {
    const box = Object.assign(element('input', { type: 'checkbox' }), { checked: isOn });
    box.addEventListener('change', () => {
      look = { ...look, ...change(box.checked) };
      show();
    });
    return element('label', { class: 'toggle', title: help }, box, label);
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
    toggle('Tubes', LOOK_HELP.tubes, look.tubes, (tubes) => ({ tubes })),
    toggle('Cutaway', LOOK_HELP.cutaway, look.cutaway, (cutaway) => ({ cutaway })),
    toggle('Light', LOOK_HELP.theme, false, (isOn) => ({ theme: isOn ? 'light' : 'dark' })),
    button('Save PNG', () => savePng(`${stemOf(fileName)}.png`, display.node, display.stage, THEMES[look.theme]), {
      title: 'Saves the scene and its panels, at twice their size on the screen.',
    }),
  );
  document.title = title;
  document.body.append(header, display.node);
  show();
}

void loadFonts().then(() => start(unpack(document.getElementById('preview')!.textContent!)));
