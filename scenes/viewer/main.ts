// The viewer's page. The engine runs in a worker, so this thread only draws.
import { unpack } from '../preview-data/packing.js';
import { element, oncePerFrame } from '../ui/dom.js';
import { applyTheme, loadFonts } from '../ui/theme.js';
import { createControlPanel } from './control-panel.js';
import { startEngine } from './engine.js';
import { EXAMPLES } from './examples.js';
import { createFigure } from './figure.js';
import { acceptDrops, fileButtons } from './files.js';
import type { Start } from './live/messages.js';
import { Session } from './session.js';
import { SECTIONS } from './settings.js';
import { addStageBar, keyHelp } from './stage-bar.js';
import { readBookmark, writeBookmark } from './state.js';

/** Browsers limit how often a page may change its address, ms. */
const BOOKMARK_DELAY = 300;

const redraw = oncePerFrame(draw);
const engine = startEngine((update) => {
  figure.take(update);
  redraw();
});
const session = new Session(engine, () => {
  figure.node.ariaBusy = 'true';
  redraw();
});
const figure = createFigure((changes) => session.changeView(changes));
const showBar = addStageBar(figure.stage, session);
const controls = createControlPanel(SECTIONS, (control, value) => {
  const { state, exhibit } = session;
  // How a stored product looks can be changed; anything else is about the live model.
  const isLook = SECTIONS.Picture.includes(control);
  if (state) session.change(control.set(state, value, figure.parts.facts), isLook ? exhibit : undefined);
});
const [heading, summary] = [element('h1', {}, 'striations'), element('p')];
let bookmarking: ReturnType<typeof setTimeout> | undefined;

function keepBookmark(): void {
  clearTimeout(bookmarking);
  bookmarking = setTimeout(() => {
    const camera = session.exhibit === undefined ? figure.stage.orbit.viewpoint() : undefined;
    if (session.state)
      history.replaceState(null, '', writeBookmark({ ...session.state, file: session.fileName, camera }));
  }, BOOKMARK_DELAY);
}

function draw(): void {
  const { state, fileName, gallery, exhibit, camera } = session;
  showBar(figure.warnings());
  figure.node.ariaBusy = String(session.busy || !(state ?? session.problem));
  if (!state) return;
  applyTheme(state.view.theme);
  document.title = heading.textContent = state.config.title || fileName || 'striations';
  const facts = exhibit === undefined ? figure.parts.facts?.summary : gallery?.summary;
  summary.textContent = [state.config.title && fileName, facts].filter(Boolean).join(' · ');
  controls.show(state, figure.parts.facts);
  const stored = gallery && exhibit !== undefined ? { gallery, index: exhibit } : undefined;
  figure.show({ view: state.view, subject: String(session.openings), camera, stored, steady: session.playing });
  keepBookmark();
}

function exampleMenu(): HTMLElement {
  const options = EXAMPLES.map(({ config }) => element('option', {}, config.title!));
  const menu = element(
    'select',
    { id: 'examples', 'aria-label': 'Examples' },
    element('option', { hidden: '' }, 'Examples'),
    ...options,
  );
  menu.addEventListener('change', () => {
    const example = EXAMPLES[menu.selectedIndex - 1];
    menu.selectedIndex = 0;
    void session.open({ fileName: '', config: example.config }, example);
  });
  return menu;
}

/** The address comes first, then the file that was named, and then the default scene. */
async function openAddress(named: Start | null): Promise<void> {
  const bookmark = readBookmark(location.hash);
  const fallback = named ?? { fileName: '', config: EXAMPLES[0].config };
  const { config, file: fileName = '' } = bookmark;
  const gallery = fileName === named?.fileName ? named.gallery : undefined;
  if (config && (await session.open({ fileName, config, gallery }, bookmark))) {
    return session.change(session.state!);
  }
  const reason = typeof config === 'string' ? 'it is cut short. Copy the whole link.' : session.problem;
  const problem = config ? `The config in the address cannot be used: ${reason}` : undefined;
  const view = { ...(named ? {} : EXAMPLES[0].view), ...bookmark.view };
  if (await session.open(fallback, { ...bookmark, view })) session.report(problem);
}

async function fetchStart(): Promise<Start | null> {
  const response = await fetch('start.json');
  return response.ok ? unpack(await response.text()) : null;
}

applyTheme('dark');
figure.node.ariaBusy = 'true';
document.body.replaceChildren(
  element(
    'header',
    {},
    element('hgroup', {}, heading, summary),
    exampleMenu(),
    ...fileButtons(session, engine, figure),
  ),
  figure.node,
  element('aside', { 'aria-label': 'Controls' }, ...controls.nodes, keyHelp()),
);
acceptDrops((files) => void session.open(files));
figure.stage.orbit.controls.addEventListener('end', keepBookmark);
const [named] = await Promise.all([fetchStart().catch(() => null), loadFonts()]);
addEventListener('hashchange', () => void openAddress(named));
await openAddress(named);
