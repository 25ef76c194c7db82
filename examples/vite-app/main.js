import { compute, createModel } from 'striations';
import { createAxes, createFieldArrow, createPlane, createTubes } from 'striations/scenes';
import { PerspectiveCamera, Scene, WebGLRenderer } from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';

const model = createModel({
  structure: {
    spectrum: { kind: 'density', Cs: 1e21, eta1: 1.5, eta2: 2.5, breakScale: '600 m' },
    largestScale: '10 km',
    levels: 8,
  },
});
// Down and east, across the field. The samples are made in Web Workers.
const axes = [
  [1, 0, 0],
  [0, 1, 0],
];
const slice = await compute(model, { kind: 'slice', axes, shape: [500, 500], spacing: 20 });

// The box starts just south of the slice, and runs north. Everything is in metres.
const box = { center: [0, 0, -7800], size: [10_000, 10_000, 16_000] };
const plane = createPlane(slice, { colorMap: 'ice-fire' });
const scene = new Scene().add(
  plane,
  createTubes(model, { ...box, colorMap: 'ice-fire' }),
  createFieldArrow(model, { center: [-6500, -3000, -6000] }),
  createAxes(box),
);

const renderer = new WebGLRenderer({ antialias: true, alpha: true });
const camera = new PerspectiveCamera(30, 1, 500, 500_000);
const controls = new OrbitControls(camera, renderer.domElement);
camera.position.set(22_000, 10_000, 24_000);
controls.target.set(0, 0, -5000);
controls.update();

function draw() {
  renderer.setDrawingBufferSize(window.innerWidth, window.innerHeight, window.devicePixelRatio);
  renderer.domElement.style.width = '100%';
  camera.aspect = window.innerWidth / window.innerHeight;
  camera.updateProjectionMatrix();
  renderer.render(scene, camera);
}

controls.addEventListener('change', () => renderer.render(scene, camera));
window.addEventListener('resize', draw);
document.body.append(renderer.domElement);
draw();
document.querySelector('output').textContent =
  `ΔN at the origin: ${slice.density.values.get(250, 250).toExponential(6)} m⁻³`;
