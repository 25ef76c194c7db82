// The camera: it circles a subject, by pointer and by keyboard, and keeps it in the picture.
import { MathUtils, PerspectiveCamera, Spherical, Vector3 as Point } from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import type { Vector3 } from '../../src/numerics/vector.js';
import { boundsAround, toScene } from '../frame.js';
import type { Viewpoint } from '../viewpoint.js';

export interface Orbit {
  readonly camera: PerspectiveCamera;
  readonly controls: OrbitControls;
  viewpoint(): Viewpoint;
  /** Fits these points in the picture. By default the viewpoint stays. */
  frame(points?: readonly Vector3[], viewpoint?: Viewpoint): void;
  setAspect(aspect: number): void;
}

const KEY_STEPS: Record<string, Viewpoint> = {
  ArrowLeft: [10, 0, 1],
  ArrowRight: [-10, 0, 1],
  ArrowUp: [0, -6, 1],
  ArrowDown: [0, 6, 1],
  '+': [0, 0, 1.15],
  '=': [0, 0, 1.15],
  '-': [0, 0, 1 / 1.15],
};
/** Pixels left free on each side of the subject, for labels. */
const MARGINS = { across: 64, up: 46 };
/** The Earth's field lines reach this far, m. */
const FARTHEST = 6e7;

export function createOrbit(canvas: HTMLCanvasElement, onChange: () => void): Orbit {
  const camera = new PerspectiveCamera(26);
  const controls = new OrbitControls(camera, canvas);
  let subject: readonly Vector3[] = [];
  let fitting = 1;

  function viewpoint(): Viewpoint {
    const { theta, phi, radius } = new Spherical().setFromVector3(camera.position.clone().sub(controls.target));
    return [MathUtils.radToDeg(theta), 90 - MathUtils.radToDeg(phi), fitting / (radius || fitting)];
  }

  function place([turn, elevation, zoom]: Viewpoint): void {
    const polar = MathUtils.degToRad(90 - MathUtils.clamp(elevation, -89, 89));
    camera.position.setFromSphericalCoords(fitting / zoom, polar, MathUtils.degToRad(turn)).add(controls.target);
    camera.lookAt(controls.target);
  }

  function frame(points = subject, from = viewpoint()): void {
    if ((subject = points).length === 0) return;
    controls.target.set(...toScene(boundsAround(points).center));
    place(from);
    const fill = (margin: number, length: number): number => Math.max(0.54, 1 - (2 * margin) / length);
    const slope = Math.tan(MathUtils.degToRad(camera.fov / 2));
    const toCamera = camera.quaternion.clone().invert();
    const seen = points.map((point) => new Point(...toScene(point)).sub(controls.target).applyQuaternion(toCamera));
    // Each pair of the picture's opposite edges bounds a wedge of space. The camera backs off until the points fit in both.
    const wedge = (axis: 'x' | 'y', tangent: number): { middle: number; distance: number } => {
      const [high, low] = [1, -1].map((sign) =>
        Math.max(...seen.map((point) => sign * point[axis] + tangent * point.z)),
      );
      return { middle: (high - low) / 2, distance: (high + low) / (2 * tangent) };
    };
    const [across, up] = [
      wedge('x', slope * camera.aspect * fill(MARGINS.across, canvas.clientWidth)),
      wedge('y', slope * fill(MARGINS.up, canvas.clientHeight)),
    ];
    fitting = Math.max(across.distance, up.distance);
    controls.target.add(new Point(across.middle, up.middle, 0).applyQuaternion(camera.quaternion));
    [controls.minDistance, controls.maxDistance] = [fitting / 50, fitting * 20];
    place(from);
    controls.update();
    follow();
  }

  function follow(): void {
    const distance = camera.position.distanceTo(controls.target);
    [camera.near, camera.far] = [distance / 30, distance + Math.min(FARTHEST, 100 * fitting) + 2 * fitting];
    camera.updateProjectionMatrix();
    camera.updateMatrixWorld();
    onChange();
  }

  controls.addEventListener('change', follow);
  canvas.addEventListener('keydown', (event) => {
    if (!Object.hasOwn(KEY_STEPS, event.key) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    const [[turn, elevation, zoom], step] = [viewpoint(), KEY_STEPS[event.key]];
    place([turn + step[0], elevation + step[1], zoom * step[2]]);
    controls.update();
    controls.dispatchEvent({ type: 'end' });
  });
  return {
    camera,
    controls,
    viewpoint,
    frame,
    setAspect(aspect) {
      camera.aspect = aspect;
      frame();
    },
  };
}
