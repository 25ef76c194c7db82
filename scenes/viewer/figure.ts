// The viewer's picture: the 3-D scene, with the four panels beneath it.
import type { ColorScale } from '../color-scale.js';
import type { Gallery } from '../preview-data/exhibit.js';
import type { Raster } from '../raster.js';
import { contentOf, scaleOf, type Sheet } from '../ui/content.js';
import { createDisplay } from '../ui/display.js';
import { element } from '../ui/dom.js';
import type { Picture } from '../ui/raster-plot.js';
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
  readonly stored?: { readonly gallery: Gallery; readonly index: number };
  /** Keeps the colour bars as they are, so that a playback does not flicker. */
  readonly steady: boolean;
}

export interface Figure {
  readonly node: HTMLElement;
  readonly stage: Stage;
  readonly parts: Readonly<Partial<Parts>>;
  take(update: Update): void;
  warnings(): string[];
  show(showing: Showing): void;
}

export function createFigure(onSliceMove: (changes: Partial<Probes>) => void): Figure {
  const display = createDisplay();
  const [slice, screen, ground, product] = ['slice', 'screen', 'ground', 'product'].map(display.addPanel);
  const spectrum = createSpectrumPanel();
  const placeHandles = addSliceHandles(display.stage, onSliceMove);
  const panels = element(
    'div',
    { class: 'panels' },
    ...[slice, screen, ground, spectrum, product].map(({ node }) => node),
  );
  const parts: Partial<Parts> = {};
  const problems: Partial<Record<keyof Parts, string>> = {};
  const ranges = new Map<string, ColorScale['range']>();

  function showStored({ view, stored }: Showing): void {
    const { exhibits, earth } = stored!.gallery;
    const exhibit = exhibits[stored!.index];
    const content = contentOf(exhibit, view, earth);
    const [sheet] = content.sheets;
    product.node.hidden = !sheet || sheet.raster.shape.length === 3;
    if (!product.node.hidden) product.show(`${exhibit.name}: ${exhibit.kind}`, { ...sheet, theme: THEMES[view.theme] });
    placeHandles();
    display.show(content, view, ['From the file.', ...exhibit.notes]);
  }

  function showLive({ view, subject, camera, steady }: Showing): void {
    const theme = THEMES[view.theme];
    function sheetOf(raster: Raster): Sheet {
      const key = `${raster.name} ${raster.shape.length}`;
      const scale = scaleOf(raster, view, steady ? ranges.get(key) : undefined);
      ranges.set(key, scale.range);
      return { raster, scale };
    }
    const pictureOf = (raster?: Raster): Picture | undefined => raster && { ...sheetOf(raster), theme };
    slice.show('Slice', pictureOf(parts.slice), problems.slice);
    screen.show('Phase screen', pictureOf(parts.screen), problems.screen);
    ground.show(
      'Ground intensity',
      pictureOf(parts.ground?.raster),
      parts.ground ? `S4 = ${parts.ground.s4.toFixed(2)}` : problems.ground,
    );
    spectrum.show(parts.spectra, theme, problems.spectra);
    for (const [part, { node }] of Object.entries({ slice, screen, ground, spectra: spectrum })) {
      node.classList.toggle('stale', (parts.stale ?? []).includes(part as keyof Parts));
    }
    if (!parts.facts) return;
    const { content, notes } = liveScene(parts, view, sheetOf, subject);
    placeHandles(
      view.mode === 'slice' ? { probes: view, rotation: parts.facts.rotation, color: theme.accent } : undefined,
    );
    display.show(content, view, notes, camera);
  }

  return {
    node: element('main', {}, display.stage.node, panels),
    stage: display.stage,
    parts,
    take({ part, value, problem }) {
      Object.assign(parts, { [part]: value });
      problems[part] = problem;
      parts.stale = parts.stale?.filter((name) => name !== part);
    },
    warnings: () => [
      ...(parts.facts?.warnings ?? []),
      ...(parts.ground?.warnings ?? []),
      ...[problems.setting, problems.volume].filter((problem) => problem !== undefined),
    ],
    show(showing) {
      const isStored = showing.stored !== undefined;
      for (const { node } of [slice, screen, ground, spectrum]) node.hidden = isStored;
      product.node.hidden = !isStored;
      (isStored ? showStored : showLive)(showing);
    },
  };
}
