// The 3-D canvas. It draws only when something has changed.
import { type Intersection, type Object3D, Raycaster, Scene, Vector2, WebGLRenderer } from 'three';
import { element, oncePerFrame } from './dom.js';
import { createOrbit, type Orbit } from './orbit.js';

export interface Stage {
  readonly node: HTMLElement;
  /** The row above the scene, for tabs and selectors. */
  readonly toolbar: HTMLElement;
  /** The box of the canvas, for what is drawn over it. */
  readonly viewport: HTMLElement;
  readonly canvas: HTMLCanvasElement;
  readonly orbit: Orbit;
  /** Keeps one object under a name. It is made again only when one of its inputs has changed, by identity. */
  put<Kind extends Object3D>(
    name: string,
    inputs: readonly unknown[],
    make: () => Kind | undefined | false,
  ): Kind | undefined;
  rayAt(event: MouseEvent): Raycaster;
  /** The nearest of the named objects under the pointer. */
  pick(event: MouseEvent, names: readonly string[]): { name: string; hit: Intersection } | undefined;
  /** Hands the canvas to `take`, drawn at twice the size of its box. */
  capture(take: (canvas: HTMLCanvasElement) => void): void;
}

const NO_WEBGL =
  'The 3-D scene needs WebGL 2, which this browser does not offer. Turn on graphics acceleration in its settings, ' +
  'or try another browser. The flat pictures work without it.';

const HELP = '3-D scene. Drag or use the arrow keys to turn it; scroll or use + and − to zoom.';

function createRenderer(canvas: HTMLCanvasElement): WebGLRenderer | undefined {
  const context = canvas.getContext('webgl2', { alpha: true, antialias: true });
  if (!context) return undefined;
  return Object.assign(new WebGLRenderer({ canvas, context, alpha: true }), { localClippingEnabled: true });
}

export function createStage(): Stage {
  const canvas = element('canvas', { id: 'scene', tabindex: 0, role: 'application', 'aria-label': HELP });
  const [toolbar, viewport] = [element('div', { class: 'toolbar' }), element('div', { class: 'viewport' }, canvas)];
  const node = element('section', { class: 'stage' }, toolbar, viewport);
  const [renderer, scene] = [createRenderer(canvas), new Scene()];
  if (!renderer) viewport.append(element('p', { class: 'absence', role: 'alert' }, NO_WEBGL));
  node.classList.toggle('no-webgl', !renderer);
  const slots = new Map<string, { inputs: readonly unknown[]; object?: Object3D }>();
  // Replaced objects are freed only after the new ones are drawn, so that three.js keeps the compiled shaders.
  const retired: Object3D[] = [];

  function draw(ratio = Math.min(2, devicePixelRatio)): void {
    const [width, height] = [viewport.clientWidth, viewport.clientHeight];
    // A change of layout is taken in here, so that no frame is drawn with the old proportions.
    if (height > 0 && orbit.camera.aspect !== width / height) orbit.setAspect(width / height);
    if (renderer && (canvas.width !== Math.floor(width * ratio) || canvas.height !== Math.floor(height * ratio))) {
      renderer.setDrawingBufferSize(width, height, ratio);
    }
    renderer?.render(scene, orbit.camera);
    for (const object of retired.splice(0)) object.dispose();
  }

  const redraw = oncePerFrame(draw);
  const orbit = createOrbit(canvas, redraw);
  new ResizeObserver(redraw).observe(viewport);
  canvas.addEventListener('webglcontextrestored', redraw);

  function rayAt({ clientX, clientY }: MouseEvent): Raycaster {
    const { left, top, width, height } = canvas.getBoundingClientRect();
    const raycaster = new Raycaster();
    raycaster.setFromCamera(
      new Vector2((2 * (clientX - left)) / width - 1, 1 - (2 * (clientY - top)) / height),
      orbit.camera,
    );
    return raycaster;
  }

  return {
    node,
    toolbar,
    viewport,
    canvas,
    orbit,
    rayAt,
    put<Kind extends Object3D>(name: string, inputs: readonly unknown[], make: () => Kind | undefined | false) {
      const old = slots.get(name);
      if (old && inputs.every((input, k) => input === old.inputs[k])) return old.object as Kind | undefined;
      const object = make() || undefined;
      slots.set(name, { inputs, object });
      if (old?.object) retired.push(old.object.removeFromParent());
      if (object) scene.add(object);
      if (object || old?.object) redraw();
      return object;
    },
    pick(event, names) {
      const raycaster = rayAt(event);
      const hits = names.flatMap((name) => {
        const object = renderer && slots.get(name)?.object;
        return object ? raycaster.intersectObject(object).map((hit) => ({ name, hit })) : [];
      });
      return hits.sort((a, b) => a.hit.distance - b.hit.distance)[0];
    },
    capture(take) {
      draw(2);
      take(canvas);
      redraw();
    },
  };
}
