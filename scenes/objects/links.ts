import {
  type ColorRepresentation,
  CylinderGeometry,
  Group,
  Mesh,
  MeshBasicMaterial,
  SphereGeometry,
  type Sprite,
  Vector3 as Point,
} from 'three';
import { addScaled, norm, subtract, type Vector3 } from '../../src/numerics/vector.js';
import { toScene } from '../frame.js';
import { disposable } from './disposal.js';
import { createLabel, hideOverlapping } from './label.js';
import { shadedMaterial } from './shading.js';

/** A line of sight from a receiver, in the topocentric frame. */
export interface DrawnRay {
  /** The source's name. An empty one is not written. */
  readonly label: string;
  readonly from: Vector3;
  /** The unit vector towards the source. */
  readonly toward: Vector3;
  /** To the source, m. */
  readonly range: number;
  readonly color: ColorRepresentation;
  readonly isChosen: boolean;
}

/** A ray is drawn this far, m, which takes it through the ionosphere at any elevation. */
export const RAY_LENGTH = 1700e3;
/** In metres. They are far larger than life, to show in a scene that spans a continent. */
const RADII = { ray: 8e3, chosenRay: 17e3, receiver: 30e3 };
/** Receivers that are closer than this many metres share the first one's label. */
const LABEL_SPACING = 300e3;

/** Receivers on the Earth, and rays from them. Each ray's `userData.ray` is its index in `rays`. */
export function linksFrom(
  receivers: readonly { name: string; position: Vector3 }[],
  rays: readonly DrawnRay[],
  ink: ColorRepresentation,
): Group {
  const group = new Group();
  const names: Sprite[] = [];
  rays.forEach(({ label, from, toward, range, color, isChosen }, index) => {
    const [length, radius] = [Math.min(range, RAY_LENGTH), isChosen ? RADII.chosenRay : RADII.ray];
    // The colour stands for a value, so it is not shaded.
    const rod = new Mesh(
      new CylinderGeometry(radius, radius, length, 8),
      new MeshBasicMaterial({ color, toneMapped: false }),
    );
    rod.position.set(...toScene(addScaled(from, toward, length / 2)));
    rod.quaternion.setFromUnitVectors(new Point(0, 1, 0), new Point(...toScene(toward)));
    rod.userData.ray = index;
    group.add(rod);
    if (!label) return;
    const name = overlaid(label, addScaled(from, toward, length), ink, -0.1, isChosen ? 14 : 11);
    // The chosen ray's name comes first, so that it is never the one to hide.
    names.splice(isChosen ? 0 : names.length, 0, name);
    group.add(name);
  });
  hideOverlapping(names);
  receivers.forEach(({ name, position }, k) => {
    const ball = new Mesh(new SphereGeometry(RADII.receiver, 16, 12), shadedMaterial(ink));
    ball.position.set(...toScene(position));
    group.add(ball);
    const isCrowded = receivers.slice(0, k).some((other) => norm(subtract(other.position, position)) < LABEL_SPACING);
    if (!isCrowded) group.add(overlaid(name, position, ink, 1.3, 13));
  });
  group.name = 'links';
  return disposable(group);
}

/** A label that nothing hides. `drop` moves it down by that many of its own heights. */
function overlaid(text: string, at: Vector3, color: ColorRepresentation, drop: number, pixels: number): Sprite {
  const sprite = createLabel(text.length > 24 ? `${text.slice(0, 23)}…` : text, at, color, pixels);
  sprite.center.set(0.5, drop);
  sprite.material.depthTest = false;
  sprite.renderOrder = 1;
  return sprite;
}
