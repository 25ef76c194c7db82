// The 3-D scene with its legend, its caption and the value under the pointer, linked to the flat panels.
import { Vector3 as Point } from 'three';
import { namesOf } from '../../formats/plots/grid-plot.js';
import { addScaled } from '../../src/numerics/vector.js';
import { fromScene, toScene } from '../frame.js';
import type { Tubes } from '../objects/tubes.js';
import { nearestSample, positionAt, valueAt } from '../raster.js';
import type { Viewpoint } from '../viewpoint.js';
import type { Content, Look } from './content.js';
import { element } from './dom.js';
import { createLegend } from './legend.js';
import { createRasterPanel, type PickedSample, type RasterPanel } from './raster-panel.js';
import { fillStage, RASTER_SLOTS, subjectPoints } from './scene-objects.js';
import { LINK_SLOT } from './sky-objects.js';
import { createStage, type Stage } from './stage.js';
import { THEMES } from './theme.js';
import { showLength, showPosition, showValue, tubeNote } from './wording.js';

export interface Display {
  /** The whole picture: the stage, and then the panels. */
  readonly node: HTMLElement;
  readonly stage: Stage;
  /** Holds the flat panels. */
  readonly panelRow: HTMLElement;
  /** When the subject is new, the camera goes to `viewpoint`, or else to the content's `home`. */
  show(content: Content, look: Look, notes: readonly string[], viewpoint?: Viewpoint): void;
  /** A flat panel whose pointer is linked to the scene's and to the other panels'. */
  addPanel(id: string): RasterPanel;
}

export function createDisplay(): Display {
  const stage = createStage();
  const { canvas, orbit } = stage;
  const panels: RasterPanel[] = [];
  let shown: { content: Content; look: Look; framed: string } | undefined;
  let tubes: Tubes | undefined;

  const legend = createLegend();
  const caption = element('p', { class: 'caption' });
  const marker = element('div', { class: 'marker', hidden: '' });
  const tooltip = element('output', { class: 'tooltip', hidden: '' });
  const panelRow = element('div', { class: 'panels' });
  stage.viewport.append(marker, tooltip);
  stage.node.append(element('div', { class: 'key' }, legend.node, caption));

  function point(at?: Point, ...lines: string[]): void {
    marker.hidden = tooltip.hidden = !at;
    if (!at) return;
    const { x, y } = at.clone().project(orbit.camera);
    const [left, top] = [((1 + x) * canvas.clientWidth) / 2, ((1 - y) * canvas.clientHeight) / 2];
    marker.style.translate = tooltip.style.translate = `${left}px ${top}px`;
    tooltip.classList.toggle('leftwards', x > 0.4);
    tooltip.replaceChildren(element('b', {}, lines[0]), lines[1]);
  }

  function onPick(picked?: PickedSample): void {
    for (const panel of panels) panel.mark(picked);
    const placed =
      picked && !shown?.content.fromSpace && shown?.content.rasters.find(({ raster }) => raster === picked.raster);
    if (!placed) return point();
    const { raster, index } = picked;
    const position = positionAt(raster, index);
    const value = `${namesOf(raster.name)[1]} ${showValue(valueAt(raster, index), raster.units)}`;
    point(new Point(...toScene(addScaled(position, placed.shift ?? [0, 0, 0], 1))), value, showPosition(position));
  }

  function onPointer(event: PointerEvent): void {
    const found = event.buttons ? undefined : stage.pick(event, [...RASTER_SLOTS, 'tubes', LINK_SLOT]);
    const placed = found && shown?.content.rasters[RASTER_SLOTS.indexOf(found.name)];
    if (placed && placed.raster.shape.length < 3) {
      const position = addScaled(fromScene(found.hit.point), placed.shift ?? [0, 0, 0], -1);
      return onPick({ raster: placed.raster, index: nearestSample(placed.raster, position) });
    }
    onPick();
    const ray = shown?.content.sky?.rays[found?.hit.object.userData.ray];
    if (ray) point(found!.hit.point, ...ray.hint);
    if (found?.name !== 'tubes') return;
    const { amplitude, scale } = tubes!.striationAt(found.hit.instanceId!);
    point(found.hit.point, `Peak ${showValue(amplitude, 'm-3')}`, `a striation ${showLength(scale)} wide`);
  }

  canvas.addEventListener('pointermove', onPointer);
  canvas.addEventListener('pointerup', onPointer);
  // A finger leaves as soon as it is lifted, and what it tapped should stay.
  canvas.addEventListener('pointerleave', ({ pointerType }) => pointerType === 'touch' || onPick());
  orbit.controls.addEventListener('change', () => {
    point();
    // The cutaway follows the camera round the slice.
    if (shown) tubes = fillStage(stage, shown.content, shown.look);
  });

  return {
    node: element('main', {}, stage.node, panelRow),
    stage,
    panelRow,
    addPanel(id) {
      const panel = createRasterPanel(id, onPick);
      panels.push(panel);
      panelRow.append(panel.node);
      return panel;
    },
    show(content, look, notes, viewpoint) {
      const [before, points] = [shown, subjectPoints(content)];
      shown = { content, look, framed: JSON.stringify([content.subject, points]) };
      if (before?.framed !== shown.framed) {
        orbit.frame(points, before?.content.subject === content.subject ? undefined : (viewpoint ?? content.home));
      }
      // A value that was read off an older picture must not stay over a newer one.
      if (before?.content.rasters[0]?.raster !== content.rasters[0]?.raster) onPick();
      tubes = fillStage(stage, content, look);
      const rasters = content.fromSpace ? [] : content.rasters;
      const bars = [
        ...(content.sky?.bars ?? []),
        ...rasters.map(({ raster, scale }) => ({ ...scale, label: namesOf(raster.name)[1], units: raster.units })),
        ...(tubes ? [{ ...tubes.colorScale, label: 'striation peak', units: 'm-3' }] : []),
      ];
      legend.show(bars, THEMES[look.theme]);
      caption.textContent = [...notes, ...(tubes ? [tubeNote(content.tubes!, look.thickness)] : [])].join(' ');
    },
  };
}
