// The scenes that the viewer offers. The first is its default.
import type { ConfigInput } from '../../src/config/config.js';
import type { Bookmark } from './state.js';

export interface Example extends Bookmark {
  readonly config: ConfigInput;
}

/** Over Jicamarca, on the magnetic equator. */
export const DEFAULT_SITE = { latitude: -11.95, longitude: -76.87, height: 350e3, date: '2025-01-01' };

const PATH = { frequency: 1575.42e6, pathLength: 100e3, angle: 90 };

export const DEFAULT_SPECTRA = {
  density: { kind: 'density', Cs: 2e21, eta1: 1.5, eta2: 2.5, breakScale: 600 },
  scintillation: { kind: 'scintillation', U: 0.6, p1: 2.7, p2: 3.3, mu0: 0.7, distance: 350e3, ...PATH },
} as const;

const STRUCTURE = { spectrum: DEFAULT_SPECTRA.density, largestScale: 10e3, levels: 9 };

export const EXAMPLES: readonly Example[] = [
  {
    config: {
      title: 'Striations in a parallel field',
      structure: STRUCTURE,
      field: { kind: 'parallel', theta: 86, phi: 90 },
      drift: [0, 100, 0],
    },
    view: { stretch: 2.6, offset: -1.05, zenith: 20, azimuth: 300 },
  },
  {
    config: {
      title: 'Plasma bubbles over Brazil',
      site: { latitude: -15.8, longitude: -47.9, height: 350e3, date: '2025-03-20T23:30:00Z' },
      layer: { height: 350e3, thickness: 100e3 },
      field: { kind: 'geomagnetic', referencePlane: 'equator' },
      drift: { zonal: 100, vertical: 0 },
      structure: {
        spectrum: { kind: 'scintillation', preset: 'moderate', U: 1.2, frequency: 'L1' },
        largestScale: 12.8e3,
        levels: 9,
      },
      envelope: {
        kind: 'bubbles',
        bubbles: [
          { east: -820e3, width: 130e3, apexHeight: 950e3, depth: 0.7, tilt: 12, forks: 1, meander: 0.5 },
          { east: -20e3, width: 170e3, apexHeight: 1200e3, depth: 0.8, tilt: 14, forks: 2, meander: 0.5 },
          { east: 620e3, width: 120e3, apexHeight: 850e3, depth: 0.7, tilt: 10, meander: 0.5 },
        ],
      },
      background: { kind: 'chapman', peakDensity: 2e12, peakHeight: 350e3, scaleHeight: 60e3 },
      receivers: { Brasília: { latitude: -15.8, longitude: -47.9, height: 1100 } },
      sources: { gps: { constellation: 'gps' }, galileo: { constellation: 'galileo' } },
      products: { night: { kind: 'observation', duration: 7200, frequencies: ['L1'] } },
    },
    view: { stretch: 2.6, offset: -1.05 },
  },
  {
    config: {
      title: 'Flux tubes of the dipole',
      structure: {
        spectrum: { ...DEFAULT_SPECTRA.density, Cs: 2e20, breakScale: 20e3 },
        largestScale: 600e3,
        levels: 13,
      },
      site: { ...DEFAULT_SITE, latitude: -9.5, height: 600e3 },
      field: { kind: 'dipole' },
      drift: [0, 100, 0],
    },
    view: { size: 700e3, stretch: 3.8, offset: -1.5, thickness: 0.3, frequency: 250e6 },
    camera: [54, 12, 0.98],
  },
  {
    config: {
      title: 'Scintillation on GPS L1',
      structure: { ...STRUCTURE, spectrum: DEFAULT_SPECTRA.scintillation },
      drift: [0, 100, 0],
    },
    view: { mode: 'screen', zenith: 25, azimuth: 270, thickness: 0.5 },
  },
  {
    config: {
      title: 'Auroral rods, seen along the field',
      structure: { ...STRUCTURE, spectrum: { ...DEFAULT_SPECTRA.density, Cs: 1.5e20 } },
      site: { ...DEFAULT_SITE, latitude: 69.58, longitude: 19.23 },
      field: { kind: 'geomagnetic' },
      drift: [0, 500, 0],
    },
    view: { stretch: 1, offset: -0.25, zenith: 12, azimuth: 188, pathLength: 20e3 },
    camera: [34, 30, 1],
  },
  {
    config: {
      title: 'The example of Rino et al. (2018)',
      structure: {
        // The paper sets Cs to 1, as an arbitrary unit. This value gives the same striations a realistic density.
        spectrum: { ...DEFAULT_SPECTRA.density, Cs: 2e20, breakScale: 3000 },
        largestScale: 50e3,
        levels: 9,
        tiling: 'periodic',
        sign: 'positive',
      },
    },
    view: { stretch: 2.6, offset: -1.1, frequency: 400e6, pathLength: 45e3, zenith: 15, azimuth: 300 },
  },
];
