// The 3-D scene with its legend, its caption and the value under the pointer, linked to the flat panels.
import { Vector3 as Point } from 'three';
import { addScaled } from '../../src/numerics/vector.js';
import { fromScene, toScene } from '../frame.js';
import type { Tubes } from '../objects/tubes.js';
import { nearestSample, positionAt, valueAt } from '../raster.js';
import type { Viewpoint } from '../viewpoint.js';
import type { Content, Look } from './content.js';
import { element } from './dom.js';
import { createRasterPanel, type Probe, type RasterPanel } from './raster-panel.js';
import { fillStage, SHEET_SLOTS, subjectPoints } from './scenery.js';
import { type ColorBar, createSketch, drawColorBar, type Rectangle } from './sketch.js';
import { createStage, type Stage } from './stage.js';
import { THEMES } from './theme.js';
import { showLength, showPosition, showValue, symbolOf, tubeNote } from './wording.js';

export interface Display {
  readonly stage: Stage;
  /** `viewpoint` stands in for the content's own when the subject is new. */
  show(content: Content, look: Look, notes: readonly string[], viewpoint?: Viewpoint): void;
  /** A flat panel whose pointer is linked to the scene's and to the other panels'. */
  addPanel(id: string): RasterPanel;
}

const BAR_HEIGHT = 54;

export function createDisplay(): Display {
  const stage = createStage();
  const { canvas, orbit } = stage;
  const panels: RasterPanel[] = [];
  let shown: { content: Content; look: Look; framed: string } | undefined;
  let tubes: Tubes | undefined;
  let bars: ColorBar[] = [];

  const legend = createSketch((pen, width, height) => {
    if (bars.length === 0) return;
    pen.fillStyle = `${THEMES[shown!.look.theme].backdrop}c0`;
    pen.roundRect(0, 0, width, height, 8);
    pen.fill();
    const box = (k: number): Rectangle => ({ left: 14, top: 10 + k * BAR_HEIGHT, width: width - 28, height: 9 });
    bars.forEach((bar, k) => drawColorBar(pen, box(k), bar, THEMES[shown!.look.theme]));
  });
  const caption = element('p', { class: 'caption' });
  const marker = element('div', { class: 'marker', hidden: '' });
  const tooltip = element('output', { class: 'tooltip', hidden: '' });
  legend.canvas.classList.add('legend');
  stage.node.append(legend.canvas, caption, marker, tooltip);

  function point(at?: Point, ...lines: string[]): void {
    marker.hidden = tooltip.hidden = !at;
    if (!at) return;
    const { x, y } = at.clone().project(orbit.camera);
    const [left, top] = [((1 + x) * canvas.clientWidth) / 2, ((1 - y) * canvas.clientHeight) / 2];
    marker.style.translate = tooltip.style.translate = `${left}px ${top}px`;
    tooltip.classList.toggle('leftwards', x > 0.4);
    tooltip.replaceChildren(element('b', {}, lines[0]), lines[1]);
  }

  function onProbe(probe?: Probe): void {
    for (const panel of panels) panel.mark(probe);
    const sheet =
      probe && !shown?.content.fromSpace && shown?.content.sheets.find(({ raster }) => raster === probe.raster);
    if (!sheet) return point();
    const { raster, index } = probe;
    const position = positionAt(raster, index);
    const value = `${symbolOf(raster.name)} ${showValue(valueAt(raster, index), raster.units)}`;
    point(new Point(...toScene(addScaled(position, sheet.shift ?? [0, 0, 0], 1))), value, showPosition(position));
  }

  function onPointer(event: PointerEvent): void {
    const found = event.buttons ? undefined : stage.pick(event, [...SHEET_SLOTS, 'tubes']);
    const sheet = found && shown?.content.sheets[SHEET_SLOTS.indexOf(found.name)];
    if (sheet && sheet.raster.shape.length < 3) {
      const position = addScaled(fromScene(found.hit.point), sheet.shift ?? [0, 0, 0], -1);
      return onProbe({ raster: sheet.raster, index: nearestSample(sheet.raster, position) });
    }
    onProbe();
    if (found?.name !== 'tubes') return;
    const { amplitude, scale } = tubes!.striationAt(found.hit.instanceId!);
    point(found.hit.point, `Peak ${showValue(amplitude, 'm-3')}`, `a striation ${showLength(scale)} wide`);
  }

  canvas.addEventListener('pointermove', onPointer);
  canvas.addEventListener('pointerup', onPointer);
  // A finger leaves as soon as it is lifted, and what it tapped should stay.
  canvas.addEventListener('pointerleave', ({ pointerType }) => pointerType === 'touch' || onProbe());
  orbit.controls.addEventListener('change', () => {
    point();
    // The cutaway follows the camera round the slice.
    if (shown) tubes = fillStage(stage, shown.content, shown.look);
  });

  return {
    stage,
    addPanel(id) {
      panels.push(createRasterPanel(id, onProbe));
      return panels[panels.length - 1];
    },
    show(content, look, notes, viewpoint) {
      const [before, points] = [shown, subjectPoints(content)];
      shown = { content, look, framed: JSON.stringify([content.subject, points]) };
      if (before?.framed !== shown.framed) {
        orbit.frame(points, before?.content.subject === content.subject ? undefined : (viewpoint ?? content.home));
      }
      // A value that was read off an older picture must not stay over a newer one.
      if (before?.content.sheets[0]?.raster !== content.sheets[0]?.raster) onProbe();
      tubes = fillStage(stage, content, look);
      const sheets = content.fromSpace ? [] : content.sheets;
      bars = [
        ...sheets.map(({ raster, scale }) => ({ ...scale, symbol: symbolOf(raster.name), units: raster.units })),
        ...(tubes ? [{ ...tubes.colorScale, symbol: 'Striation peak', units: 'm-3' }] : []),
      ];
      legend.canvas.style.height = `${Math.max(1, bars.length) * BAR_HEIGHT + 4}px`;
      legend.redraw();
      caption.textContent = [...notes, ...(tubes ? [tubeNote(content.tubes!, look.thickness)] : [])].join(' ');
    },
  };
}
