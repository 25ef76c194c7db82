// Dragging the slice slides it along its normal. Dragging a knob on its edge tilts or turns it.
import { Mesh, Sphere, SphereGeometry, Vector3 as Point } from 'three';
import { RADIANS_PER_DEGREE } from '../../src/base/constants.js';
import type { Rotation } from '../../src/geometry/rotation.js';
import { addScaled, scaled, type Vector3 } from '../../src/numerics/vector.js';
import { toScene } from '../frame.js';
import { disposable } from '../objects/disposal.js';
import { shadedMaterial } from '../objects/shading.js';
import { RASTER_SLOTS } from '../ui/scene-objects.js';
import type { Stage } from '../ui/stage.js';
import { type Probes, sliceAxes } from './live/probes.js';

type Grip = 'offset' | 'tilt' | 'turn';

export interface SlicePose {
  readonly probes: Probes;
  readonly rotation: Rotation;
  readonly color: string;
}

const KNOBS = ['tilt', 'turn'] as const;
/** As shares of the slice's side. A knob can be gripped from further away than it is drawn, for the sake of fingers. */
const KNOB = { radius: 0.018, reach: 0.055 };
/** A movement towards the camera hardly shows on the screen. This bound keeps a small drag from making a huge one. */
const MIN_FORESHORTENING = 0.25;

function knobAt({ probes, rotation }: SlicePose, knob: Grip): Vector3 {
  const [up, level, normal] = sliceAxes(probes, rotation);
  return addScaled(scaled(normal, probes.offset * probes.size), knob === 'tilt' ? up : level, probes.size / 2);
}

/** Returns the function that puts the handles on a slice, or takes them away. */
export function addSliceHandles(stage: Stage, onMove: (changes: Partial<Probes>) => void): (pose?: SlicePose) => void {
  const { canvas, node, orbit } = stage;
  let pose: SlicePose | undefined;
  let drag: ((event: PointerEvent) => void) | undefined;

  function gripAt(event: PointerEvent): Grip | undefined {
    if (!pose || event.target !== canvas) return undefined;
    const { ray } = stage.rayAt(event);
    const reachOf = (knob: Grip): Sphere =>
      new Sphere(new Point(...toScene(knobAt(pose!, knob))), KNOB.reach * pose!.probes.size);
    return KNOBS.find((knob) => ray.intersectsSphere(reachOf(knob))) ?? (stage.pick(event, RASTER_SLOTS) && 'offset');
  }

  /** Whatever is gripped first moves along the slice's normal, so only the pointer's travel in that direction counts. */
  function startDrag(grip: Grip, from: PointerEvent, start: SlicePose): (event: PointerEvent) => void {
    const { probes, rotation } = start;
    const normal = new Point(...toScene(sliceAxes(probes, rotation)[2]));
    const place = stage.pick(from, RASTER_SLOTS)?.hit.point ?? new Point(...toScene(knobAt(start, grip)));
    const { x, y, z } = place.clone().applyMatrix4(orbit.camera.matrixWorldInverse);
    const way = normal.transformDirection(orbit.camera.matrixWorldInverse);
    const [right, up] = [way.x - (x / z) * way.z, way.y - (y / z) * way.z];
    const metresPerPixel = (-2 * z) / (orbit.camera.projectionMatrix.elements[5] * canvas.clientHeight);
    const gain = metresPerPixel / Math.max(MIN_FORESHORTENING ** 2, right ** 2 + up ** 2) / probes.size;
    return ({ clientX, clientY }) => {
      const share = gain * (right * (clientX - from.clientX) - up * (clientY - from.clientY));
      if (grip === 'offset') onMove({ offset: Math.round(1000 * (probes.offset + share)) / 1000 });
      else onMove({ [grip]: Math.round(probes[grip] + (2 * share) / RADIANS_PER_DEGREE) });
    };
  }

  // In the capture phase, so that a drag of the slice never reaches the camera's controls.
  node.addEventListener(
    'pointerdown',
    (event) => {
      const grip = event.button === 0 && event.isPrimary && !event.shiftKey ? gripAt(event) : undefined;
      if (!grip) return;
      event.stopPropagation();
      canvas.setPointerCapture(event.pointerId);
      drag = startDrag(grip, event, pose!);
    },
    { capture: true },
  );
  canvas.addEventListener('pointermove', (event) => {
    if (drag) drag(event);
    else if (!event.buttons) canvas.style.cursor = gripAt(event) ? 'move' : '';
  });
  canvas.addEventListener('lostpointercapture', () => (drag = undefined));

  return (next) => {
    pose = next;
    for (const knob of KNOBS) {
      stage.put(knob, [JSON.stringify(next && [knobAt(next, knob), next.color])], () => {
        if (!next) return undefined;
        const mesh = new Mesh(new SphereGeometry(KNOB.radius * next.probes.size, 16, 12), shadedMaterial(next.color));
        mesh.position.set(...toScene(knobAt(next, knob)));
        return disposable(mesh);
      });
    }
  };
}
