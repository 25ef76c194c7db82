// The panels under a scene over the Earth: the sky, the chosen link's series, a map, and the envelope's section.
import { least } from 'd3-array';
import { namesOf } from '../../formats/plots/grid-plot.js';
import type { LinkState } from '../preview-data/sky-types.js';
import { createPlotPanel } from './plot-panel.js';
import type { SkyContent } from './sky-objects.js';
import { geodeticPlot, sectionPlot, seriesPlot, skyNow } from './sky-plots.js';
import { linkName, mapScaleOf, s4Of, s4ScaleOf, type SkySelection } from './sky-selection.js';
import { THEMES } from './theme.js';

export interface SkyPanels {
  readonly nodes: readonly HTMLElement[];
  /** Without a selection, all of them are hidden. */
  show(selection?: SkySelection, bubbles?: SkyContent['bubbles']): void;
}

/** `onPick` gets the index of the link whose dot is pressed in the sky plot. */
export function createSkyPanels(onPick: (link: number) => void): SkyPanels {
  let shown: SkySelection | undefined;
  const sky = createPlotPanel('sky', (at) => {
    if (!at?.isPress || !shown) return;
    const { preview, frame, link } = shown;
    const distance = ({ azimuth, elevation }: LinkState): number =>
      Math.hypot(...at.frame.project(azimuth, elevation).map((value, k) => value - at.pixel[k]));
    const seen = frame.links.filter((state) => preview.links[state.link].receiver === preview.links[link].receiver);
    if (seen.length > 0) onPick(least(seen, distance)!.link);
  });
  const [intensity, phase, map, section] = ['intensity', 'phase', 'map', 'section'].map((id) => createPlotPanel(id));

  function showLink(selection: SkySelection): void {
    const { preview, frame, link, frequency, look } = selection;
    const [theme, name] = [THEMES[look.theme], linkName(preview, link)];
    const plot = skyNow(preview.links, frame.links, link, (state) => s4Of(state, frequency), s4ScaleOf(selection));
    sky.show(`Sky of ${preview.links[link].receiver}`, plot, theme);
    const state = frame.links.find((each) => each.link === link);
    const record = state?.records[frequency];
    const absence = state ? 'This minute has not been computed.' : `${name} is not in view.`;
    const index = record?.s4 === undefined ? '' : `S4 = ${record.s4.toFixed(2)}`;
    intensity.show(`Intensity, ${name}`, record && seriesPlot(record, 'intensity'), theme, record ? index : absence);
    phase.show(`Phase, ${name}`, record && seriesPlot(record, 'phase'), theme, record ? '' : absence);
  }

  return {
    nodes: [sky, intensity, phase, map, section].map(({ node }) => node),
    show(selection, bubbles) {
      shown = selection;
      for (const { node } of [sky, intensity, phase]) node.hidden = !selection?.preview.links.length;
      [map.node.hidden, section.node.hidden] = [!selection?.frame.map, !bubbles];
      if (!selection) return;
      const { preview, frame, look } = selection;
      if (preview.links.length > 0) showLink(selection);
      if (frame.map)
        map.show(namesOf(frame.map.name)[0], geodeticPlot(frame.map, mapScaleOf(selection)), THEMES[look.theme]);
      if (!bubbles) return;
      const title = bubbles.layout.hasApex ? 'At the magnetic equator' : 'Across the field';
      section.show(title, sectionPlot(bubbles.layout, bubbles.section, look), THEMES[look.theme]);
    },
  };
}
