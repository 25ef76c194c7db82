// three.js objects for your own scene. They are in metres, with X east, Y up and Z south, and need no lights.
export type { ColorMapName, ColorOptions, ColorScale } from '../formats/plots/color-scale.js';
export { type Region, toScene } from './frame.js';
export { type ArrowOptions, createFieldArrow, createRay, type RayOptions } from './objects/arrows.js';
export { type AxesOptions, createAxes } from './objects/axes.js';
export { type BubbleOptions, createBubbles } from './objects/bubbles.js';
export { createEarth, type EarthOptions } from './objects/earth.js';
export { createPlane, type Plane, type PlaneOptions } from './objects/plane.js';
export { createTubes, type TubeOptions, type Tubes } from './objects/tubes.js';
export { createVolume, type Volume, type VolumeOptions } from './objects/volume.js';
