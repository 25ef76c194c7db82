// What the viewer adds to the stage: the tabs, the play button and the messages; and the keys that go with them.
import { button, element, fillTabs } from '../ui/dom.js';
import type { Stage } from '../ui/stage.js';
import { MODES } from './live/probes.js';
import type { Session } from './session.js';

const KEY_HELP =
  'Drag the slice to slide it, and its knobs to tilt it. Keys in the scene: arrows turn, + and − zoom, ' +
  '[ and ] slide the slice, space plays the drift.';

const SLIDE_STEP = 0.02;

/** Returns the function that brings it up to date. */
export function addStageBar(
  { toolbar, viewport, canvas }: Stage,
  session: Session,
): (warnings: readonly string[]) => void {
  const tabs = element('nav', { class: 'tabs', 'aria-label': 'Views' });
  const play = button('', () => session.togglePlayback(), {
    id: 'play',
    title: 'Lets the striations drift through the box.',
  });
  const problem = element('p', { role: 'alert' });
  const openAnyway = button('Open anyway', () => session.openAnyway?.());
  const banner = element(
    'div',
    { class: 'banner', hidden: '' },
    problem,
    openAnyway,
    button('Dismiss', () => session.report()),
  );
  const [count, list] = [element('summary'), element('ul')];
  const notices = element('details', { class: 'warnings', hidden: '' }, count, list);
  toolbar.prepend(tabs, play);
  toolbar.append(notices);
  viewport.append(banner);
  canvas.setAttribute('aria-description', KEY_HELP);
  canvas.addEventListener('keydown', (event) => {
    const slide = { '[': -SLIDE_STEP, ']': SLIDE_STEP }[event.key];
    if (slide && session.state) session.changeView({ offset: Number((session.state.view.offset + slide).toFixed(3)) });
    else if (event.key === ' ') session.togglePlayback();
    else return;
    event.preventDefault();
  });

  let filled: { openings: number; press(index: number): void } | undefined;
  function pick(index: number): void {
    if (index < MODES.length) return session.changeView({ mode: MODES[index] });
    session.playing = false;
    session.change(session.state!, index - MODES.length);
  }

  return (warnings) => {
    const { state, preview, product, openings, playing } = session;
    if (filled?.openings !== openings) {
      const live = MODES.map((mode) => mode[0].toUpperCase() + mode.slice(1));
      filled = {
        openings,
        press: fillTabs(tabs, [...live, ...(preview?.products.map(({ name }) => `/${name}`) ?? [])], pick),
      };
    }
    filled.press(product === undefined ? MODES.indexOf(state?.view.mode ?? 'slice') : MODES.length + product);
    play.hidden = product !== undefined;
    play.textContent = playing ? 'Pause' : 'Play drift';
    openAnyway.hidden = !session.openAnyway;
    banner.hidden = session.problem === undefined;
    if (problem.textContent !== (session.problem ?? '')) problem.textContent = session.problem ?? '';
    notices.hidden = warnings.length === 0;
    count.textContent = warnings.length === 1 ? '1 warning' : `${warnings.length} warnings`;
    list.replaceChildren(...warnings.map((text) => element('li', {}, text[0].toUpperCase() + text.slice(1))));
  };
}

export const keyHelp = (): HTMLElement => element('p', { class: 'aside' }, KEY_HELP);
