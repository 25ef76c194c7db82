// The viewer's page. The engine runs in a worker, so this thread only draws.
import { unpack } from '../preview-data/packing.js';
import { button, element, oncePerFrame } from '../ui/dom.js';
import { applyTheme, loadFonts } from '../ui/theme.js';
import { type Control, createControlPanel } from './control-panel.js';
import { startEngine } from './engine.js';
import { EXAMPLES } from './examples.js';
import { createFigure } from './figure.js';
import { acceptDrops, fileButtons } from './files.js';
import type { Start } from './live/messages.js';
import { Session } from './session.js';
import { SECTIONS } from './settings.js';
import { addStageBar } from './stage-bar.js';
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
const figure = createFigure((changes) => session.changeView(changes), redraw);
const showBar = addStageBar(figure.stage, session);
const controls = createControlPanel(SECTIONS, applyControl, (text) => session.report(text));
const [heading, summary] = [element('h1', {}, 'striations'), element('p')];
let bookmarking: ReturnType<typeof setTimeout> | undefined;

function applyControl(control: Control, value: unknown): void {
  const { state, product } = session;
  if (state && control.restatement) return void session.restate(control.restatement(value));
  // The Picture controls also apply to a stored product. Any other control switches to the live model.
  const isLook = SECTIONS.Picture.includes(control);
  if (state) session.change(control.set!(state, value, figure.parts.info), isLook ? product : undefined);
}

/** On a phone the controls are a drawer, which this button opens and closes. */
function drawerButton(): HTMLElement {
  const toggle = (): unknown => (node.ariaExpanded = String(document.body.classList.toggle('drawer-open')));
  const node = button('Controls', toggle, { id: 'drawer', 'aria-expanded': 'false' });
  return node;
}

function keepBookmark(): void {
  clearTimeout(bookmarking);
  bookmarking = setTimeout(() => {
    const camera = session.product === undefined ? figure.stage.orbit.viewpoint() : undefined;
    if (session.state)
      history.replaceState(null, '', writeBookmark({ ...session.state, file: session.fileName, camera }));
  }, BOOKMARK_DELAY);
}

function draw(): void {
  const { state, fileName, preview, product, camera } = session;
  showBar(figure.warnings(state?.view.mode));
  figure.node.ariaBusy = String(session.busy || !(state ?? session.problem));
  if (!state) return;
  applyTheme(state.view.theme);
  document.title = heading.textContent = state.config.title || fileName || 'striations';
  const info = product === undefined ? figure.parts.info?.summary : preview?.summary;
  summary.textContent = [state.config.title && fileName, info].filter(Boolean).join(' · ');
  // While a new S4 is on its way, the slider keeps the value that the user gave it.
  const isS4Known = !session.restatement && !figure.parts.stale?.includes('expectedS4');
  controls.show(state, figure.parts.info && { ...figure.parts.info, expectedS4: figure.parts.expectedS4 }, [
    ...(isS4Known ? [] : ['s4']),
    ...(session.restatement ? ['spectrum-kind'] : []),
  ]);
  session.skyTimes = figure.parts.sky?.times ?? [];
  const stored = preview && product !== undefined ? { preview, index: product } : undefined;
  figure.show({ view: state.view, subject: String(session.openings), camera, stored, steady: session.playing });
  keepBookmark();
}

function exampleMenu(): HTMLElement {
  const options = EXAMPLES.map(({ config }) => element('option', {}, config.title!));
  const menu = element(
    'select',
    { id: 'examples', 'aria-label': 'Examples', title: 'Opens one of the built-in scenes.' },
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

/** Opens the config in the address; or else the file that the command named; or else the first example. */
async function openAddress(named: Start | null): Promise<void> {
  const bookmark = readBookmark(location.hash);
  const fallback = named ?? { fileName: '', config: EXAMPLES[0].config };
  const { config, file: fileName = '' } = bookmark;
  const preview = fileName === named?.fileName ? named.preview : undefined;
  if (config && (await session.open({ fileName, config, preview }, bookmark))) {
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
  drawerButton(),
  controls.node,
);
acceptDrops((files) => void session.open(files));
figure.stage.orbit.controls.addEventListener('end', keepBookmark);
const [named] = await Promise.all([fetchStart().catch(() => null), loadFonts()]);
addEventListener('hashchange', () => void openAddress(named));
await openAddress(named);
