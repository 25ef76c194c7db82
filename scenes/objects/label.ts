import {
  type Camera,
  CanvasTexture,
  type ColorRepresentation,
  LinearFilter,
  Sprite,
  SpriteMaterial,
  SRGBColorSpace,
  Vector2,
  Vector3 as Point,
} from 'three';
import { FONT_FAMILY } from '../../formats/plots/surface.js';
import type { Vector3 } from '../../src/numerics/vector.js';
import { toScene } from '../frame.js';

/** This grey is legible on dark and on light backgrounds. */
export const DEFAULT_LABEL_COLOR = '#8b95a7';
const OVERSAMPLING = 2;
/** Two short labels must be this many pixels apart, across or up. */
const LABEL_ROOM = { across: 30, up: 15 };

/** White text, which the material tints. In Node, which has no canvas, there is no texture. */
function textTexture(text: string, pixels: number): CanvasTexture<HTMLCanvasElement> | null {
  if (typeof document === 'undefined') return null;
  const canvas = document.createElement('canvas');
  const context = canvas.getContext('2d', { willReadFrequently: true })!;
  const font = (context.font = `500 ${pixels * OVERSAMPLING}px ${FONT_FAMILY}`);
  canvas.width = Math.ceil(context.measureText(text).width) + 4;
  canvas.height = Math.ceil(1.4 * pixels * OVERSAMPLING);
  Object.assign(context, { font, fillStyle: 'white', textAlign: 'center', textBaseline: 'middle' });
  context.fillText(text, canvas.width / 2, canvas.height / 2);
  const settings = { colorSpace: SRGBColorSpace, minFilter: LinearFilter, generateMipmaps: false };
  return Object.assign(new CanvasTexture(canvas), settings);
}

/** Sets a label beside an edge, on its outer side as the camera sees it. */
export interface Beside {
  /** The direction of the edge. For a tick, it is the step to the next one. */
  readonly edge: Vector3;
  /** The inner side, in the frame of the label's parent. */
  readonly inside: Vector3;
  /** CSS pixels from the edge to the text. */
  readonly gap: number;
  /** Turns the text to read from the bottom up. */
  readonly upright?: boolean;
  /** For a tick: its value in steps of `edge`. Where ticks crowd on the screen, only every 2nd or 4th has its label. */
  readonly tick?: number;
}

function anchorBeside(
  sprite: Sprite,
  { edge, inside, gap, upright, tick }: Beside,
  camera: Camera,
  canvas: Vector2,
  text: Vector2,
): void {
  const onScreen = (local: Point): Vector2 => {
    const { x, y } = sprite.parent!.localToWorld(local).project(camera);
    return new Vector2(x, y).multiply(canvas);
  };
  const here = onScreen(sprite.position.clone());
  const along = onScreen(new Point(...toScene(edge)).add(sprite.position)).sub(here);
  const out = new Vector2(along.y, -along.x).normalize();
  if (out.dot(onScreen(new Point(...toScene(inside))).sub(here)) > 0) out.negate();
  if (tick !== undefined) {
    // `along` spans two units for each pixel, as the canvas runs from −1 to 1.
    const crowding = Math.min(LABEL_ROOM.across / Math.abs(along.x), LABEL_ROOM.up / Math.abs(along.y)) * 2;
    if (tick % 2 ** Math.max(0, Math.ceil(Math.log2(crowding))) !== 0) sprite.scale.set(0, 0, 1);
  }
  // A sprite's centre is given in its own frame, which turns with the text.
  if (upright) out.set(out.y, -out.x);
  const reach = gap + (Math.abs(out.x) * text.x + Math.abs(out.y) * text.y) / 2;
  sprite.center.set(0.5, 0.5).sub(out.multiplyScalar(reach).divide(text));
}

/** Text that faces the camera and keeps its height in CSS pixels. Its `name` is the text. */
export function createLabel(
  text: string,
  at: Vector3,
  color: ColorRepresentation,
  pixels = 12,
  beside?: Beside,
): Sprite {
  const map = textTexture(text, pixels);
  const settings = { map, color, sizeAttenuation: false, depthWrite: false, toneMapped: false, visible: map !== null };
  const sprite = new Sprite(new SpriteMaterial(settings));
  sprite.name = text;
  sprite.material.rotation = beside?.upright ? Math.PI / 2 : 0;
  sprite.position.set(...toScene(at));
  sprite.frustumCulled = false;
  // The pointer should find what lies behind a label.
  sprite.raycast = () => {};
  sprite.onBeforeRender = (renderer, _, camera) => {
    const canvas = renderer.getSize(new Vector2());
    const size = new Vector2(map!.image.width, map!.image.height).divideScalar(OVERSAMPLING);
    const perPixel = 2 / (canvas.y * camera.projectionMatrix.elements[5] * sprite.parent!.getWorldScale(new Point()).y);
    sprite.scale.set(size.x * perPixel, size.y * perPixel, 1);
    if (beside) anchorBeside(sprite, beside, camera, canvas, size);
    sprite.updateMatrixWorld();
  };
  return sprite;
}

/** Makes each label hide while it would overlap an earlier one on the screen. They must share one anchor. */
export function hideOverlapping(labels: readonly Sprite[]): void {
  labels.forEach((sprite, k) => {
    const resize = sprite.onBeforeRender;
    sprite.onBeforeRender = (renderer, scene, camera, ...rest) => {
      resize.call(sprite, renderer, scene, camera, ...rest);
      const canvas = renderer.getSize(new Vector2());
      const pixelOf = (label: Sprite): Vector2 => {
        const { x, y } = label.getWorldPosition(new Point()).project(camera);
        return new Vector2(x, y).multiply(canvas).divideScalar(2);
      };
      const here = pixelOf(sprite);
      const gaps = labels.slice(0, k).map((other) => pixelOf(other).sub(here));
      if (!gaps.some(({ x, y }) => Math.abs(x) < LABEL_ROOM.across && Math.abs(y) < LABEL_ROOM.up)) return;
      sprite.scale.set(0, 0, 1);
      sprite.updateMatrixWorld();
    };
  });
}
