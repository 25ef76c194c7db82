// Shows a scene over the Earth, with its time slider, its sky plot and the chosen link's series.
import { greatest } from 'd3-array';
import { formatFrequency } from '../../src/base/format.js';
import type { EarthLayout } from '../earth-layout.js';
import { sectionOf } from '../envelope-section.js';
import type { SkyFrame, SkyPreview } from '../preview-data/sky-types.js';
import { type Look, spaceContent } from './content.js';
import type { Display } from './display.js';
import { remembering } from './remember.js';
import { createMenuSelector, createSliderSelector } from './selectors.js';
import { LINK_SLOT, type SkyContent } from './sky-objects.js';
import { createSkyPanels } from './sky-panels.js';
import { linkName, s4Of, skyContentOf } from './sky-selection.js';

export interface SkyShowing {
  readonly preview: SkyPreview;
  readonly earth?: EarthLayout;
  readonly look: Look;
  readonly notes: readonly string[];
  /** For the viewer's live model, which keeps the time itself and computes one frame for it. */
  readonly live?: {
    readonly frame: SkyFrame;
    readonly time: number;
    readonly subject: string;
    onTime(time: number): void;
  };
}

export interface SkyView {
  show(showing: SkyShowing): void;
  hide(): void;
}

/** Degrees above the horizon. Bubbles are best seen from the side, and patches from above. */
const CAMERA_ELEVATION = { bubbles: 20, patches: 42 };

function captionsOf({ bubbles, links }: SkyPreview): string[] {
  const change = `${Math.round(100 * Math.abs(bubbles?.level ?? 0))}% ${(bubbles?.level ?? 0) < 0 ? 'below' : 'above'}`;
  return [
    ...(bubbles ? [`Violet walls enclose the flux tubes whose density is ${change} the background.`] : []),
    ...(links.length > 0 ? ['Rays take the colour of their S4 in this minute. Click one to see its series.'] : []),
  ];
}

const clockAt = ({ epoch }: SkyPreview, time: number): string =>
  `${new Date(epoch + 1000 * time).toISOString().slice(11, 19).replace(/:00$/, '')} UTC`;

/** `redraw` is called when a selector changes, and should call `show` again. */
export function createSkyView(display: Display, redraw: () => void): SkyView {
  let shown: (SkyShowing & { frame: SkyFrame }) | undefined;
  /** The link is kept by name, since the live model's list of links changes with its config. */
  let chosen: { time: number; frequency: number; link?: string } = { time: 0, frequency: 0 };
  const choose = (changes: Partial<typeof chosen>): void => {
    chosen = { ...chosen, ...changes };
    redraw();
  };
  const chooseLink = (link: number): void => choose({ link: linkName(shown!.preview, link) });
  const times = createSliderSelector('sky-time', 'Time', 'Which time to show.', (index) =>
    shown?.live ? shown.live.onTime(shown.preview.times[index]) : choose({ time: index }),
  );
  const links = createMenuSelector('sky-link', 'Link', 'Which link’s series to show.', chooseLink);
  const frequencies = createMenuSelector('sky-frequency', 'Frequency', 'Which frequency to show.', (frequency) =>
    choose({ frequency }),
  );
  const panels = createSkyPanels(chooseLink);
  display.stage.toolbar.append(times.node, links.node, frequencies.node);
  display.panelRow.append(...panels.nodes);
  display.stage.canvas.addEventListener('click', (event) => {
    const state = shown?.frame.links[display.stage.pick(event, [LINK_SLOT])?.hit.object.userData.ray];
    if (state) chooseLink(state.link);
  });
  const keptBubbles = remembering<SkyContent['bubbles']>();
  let keptContent = remembering<SkyContent>();

  function hide(): void {
    [shown, keptContent] = [undefined, remembering()];
    for (const { node } of [times, links, frequencies]) node.hidden = true;
    panels.show();
  }
  hide();
  return {
    hide,
    show(showing) {
      const { preview, earth, look, live } = showing;
      if (!live && preview !== shown?.preview) chosen = { time: 0, frequency: 0 };
      const [frame, frequency] = live ? [live.frame, 0] : [preview.frames[chosen.time], chosen.frequency];
      shown = { ...showing, frame };
      const names = preview.links.map((_, k) => linkName(preview, k));
      // Until the user chooses a link, it is the one with the highest S4.
      const strongest = greatest(frame.links, (state) => s4Of(state, frequency) || 0)?.link ?? 0;
      const link = names.includes(chosen.link!) ? names.indexOf(chosen.link!) : strongest;
      const timeIndex = live
        ? Math.max(
            0,
            preview.times.findLastIndex((time) => time <= live.time),
          )
        : chosen.time;
      times.show(
        preview.times.map((time) => clockAt(preview, time)),
        timeIndex,
      );
      links.show(names, link);
      frequencies.show(preview.frequencies.map(formatFrequency), frequency);

      const layout = preview.bubbles;
      const bubbles = keptBubbles(
        [layout, frame.instant],
        () => layout && { layout, section: sectionOf(layout, frame.instant) },
      );
      const sky = keptContent([preview, frame, link, frequency, look.theme, look.colorMap], () => {
        const selection = { preview, frame, link, frequency, look };
        panels.show(selection, bubbles);
        return skyContentOf(selection, bubbles);
      });
      const scene = { ...spaceContent(live?.subject ?? `sky ${preview.name}`, earth), sky };
      const elevation = CAMERA_ELEVATION[layout?.hasApex === false ? 'patches' : 'bubbles'];
      const notes = [...captionsOf(preview), ...preview.notes, ...showing.notes];
      display.show({ ...scene, home: [preview.turn, elevation, 1.12] }, look, notes);
    },
  };
}
