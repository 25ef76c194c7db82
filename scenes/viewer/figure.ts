// The viewer's picture: the 3-D scene, with its panels beneath it.
import type { ColorScale } from '../../formats/plots/color-scale.js';
import { formatFrequency } from '../../src/base/format.js';
import type { PreviewData } from '../preview-data/types.js';
import type { Raster } from '../raster.js';
import { scaleOf, spaceContent, type PlacedRaster } from '../ui/content.js';
import { createDisplay } from '../ui/display.js';
import { createProductView } from '../ui/product-view.js';
import type { Stage } from '../ui/stage.js';
import { THEMES } from '../ui/theme.js';
import type { Viewpoint } from '../viewpoint.js';
import { liveScene } from './live-content.js';
import type { Parts, Update } from './live/messages.js';
import type { Probes } from './live/probes.js';
import { addSliceHandles } from './slice-handles.js';
import { createSpectrumPanel } from './spectrum-panel.js';
import type { View } from './state.js';

export interface Showing {
  readonly view: View;
  /** Changes with each file or example, so that the camera starts afresh. */
  readonly subject: string;
  readonly camera?: Viewpoint;
  /** One of an opened output's products, in place of the live model. */
  readonly stored?: { readonly preview: PreviewData; readonly index: number };
  /** Keeps the colour bars as they are, so that a playback does not flicker. */
  readonly steady: boolean;
}

export interface Figure {
  readonly node: HTMLElement;
  readonly stage: Stage;
  readonly parts: Readonly<Partial<Parts>>;
  take(update: Update): void;
  warnings(mode?: View['mode']): string[];
  show(showing: Showing): void;
}

/** Below this S4 the pattern on the ground cannot be seen. */
const MIN_VISIBLE_S4 = 1e-3;
const TOO_WEAK = 'The striations are too weak to scintillate at this frequency. Raise S4, or lower the frequency.';

export function createFigure(onChange: (changes: Partial<Probes>) => void, redraw: () => void): Figure {
  const display = createDisplay();
  const [slice, screen, ground] = ['slice', 'screen', 'ground'].map(display.addPanel);
  const spectrum = createSpectrumPanel();
  display.panelRow.append(spectrum.node);
  const productView = createProductView(display, redraw);
  const placeHandles = addSliceHandles(display.stage, onChange);
  const parts: Partial<Parts> = {};
  const problems: Partial<Record<keyof Parts, string>> = {};
  let frameOwner: Parts['sky'] | undefined;
  const ranges = new Map<string, ColorScale['range']>();

  function showSky({ view, subject }: Showing): void {
    const { sky: preview, skyFrame: frame, earth } = parts;
    const isStale = parts.stale?.includes('sky');
    // A frame's links are indices into its own tracks, so nothing is redrawn until both are up to date.
    if (isStale || (preview && frame && parts.stale?.includes('skyFrame') && frameOwner !== preview)) return;
    if (!preview || !frame || !earth) {
      productView.sky.hide();
      return display.show(spaceContent(`${subject} no sky`, earth), view, [problems.sky ?? problems.skyFrame ?? '']);
    }
    frameOwner = preview;
    const live = { frame, subject: `${subject} sky`, time: view.time, onTime: (time: number) => onChange({ time }) };
    const notes = preview.links.length > 0 ? [`At ${formatFrequency(view.frequency)}.`] : [];
    productView.sky.show({ preview, earth, look: view, notes, live });
  }

  function showLive({ view, subject, camera, steady }: Showing): void {
    const theme = THEMES[view.theme];
    function placedOf(raster: Raster): PlacedRaster {
      const key = `${raster.name} ${raster.shape.length}`;
      const scale = scaleOf(raster, view, steady ? ranges.get(key) : undefined);
      ranges.set(key, scale.range);
      return { raster, scale };
    }
    slice.show('Slice', parts.slice && placedOf(parts.slice), theme, problems.slice);
    screen.show('Phase screen', parts.screen && placedOf(parts.screen), theme, problems.screen);
    if (!parts.ground) ground.show('Ground intensity', undefined, theme, problems.ground);
    else if (parts.ground.s4 < MIN_VISIBLE_S4) ground.show('Ground intensity', undefined, theme, TOO_WEAK);
    else ground.show('Ground intensity', placedOf(parts.ground.raster), theme, `S4 = ${parts.ground.s4.toFixed(2)}`);
    spectrum.show(parts.spectra, theme, problems.spectra);
    for (const [part, { node }] of Object.entries({ slice, screen, ground, spectra: spectrum })) {
      node.classList.toggle('stale', (parts.stale ?? []).includes(part as keyof Parts));
    }
    if (!parts.info) return;
    const { content, notes } = liveScene(parts, view, placedOf, subject);
    placeHandles(
      view.mode === 'slice' ? { probes: view, rotation: parts.info.rotation, color: theme.accent } : undefined,
    );
    display.show(content, view, notes, camera);
  }

  return {
    node: display.node,
    stage: display.stage,
    parts,
    take({ part, value, problem }) {
      Object.assign(parts, { [part]: value });
      problems[part] = problem;
      parts.stale = parts.stale?.filter((name) => name !== part);
    },
    warnings: (mode) => [
      ...(parts.info?.warnings ?? []),
      ...(mode === 'sky' ? [] : (parts.ground?.warnings ?? [])),
      ...[problems.box, problems.volume].filter((problem) => problem !== undefined),
    ],
    show(showing) {
      const { stored, view } = showing;
      for (const { node } of [slice, screen, ground, spectrum])
        node.hidden = stored !== undefined || view.mode === 'sky';
      if (stored) {
        placeHandles();
        productView.show(stored.preview.products[stored.index], view, ['From the file.'], stored.preview.earth);
      } else if (view.mode === 'sky') {
        placeHandles();
        productView.hideGrid();
        showSky(showing);
      } else {
        productView.hide();
        showLive(showing);
      }
    },
  };
}
