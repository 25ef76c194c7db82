# One small product of every kind, in the southern hemisphere, with drift, bubbles and a background.
seed: 3
site: { latitude: -11.95, longitude: -76.87, height: 350 km, date: 2025-03-21T02:00:00Z }
layer: { height: 350 km, thickness: 60 km }
field: { kind: geomagnetic, referencePlane: equator }
drift: { zonal: 100 }
background: { kind: chapman, peakDensity: 2e12, peakHeight: 380 km, scaleHeight: 80 km }
envelope: { kind: bubbles, spacing: [150 km, 250 km], width: [70 km, 120 km], apexHeight: [700 km, 900 km], depth: [0.3, 0.5] }
structure:
  spectrum: { kind: density, Cs: 1e18, eta1: 1.6, eta2: 2.4, breakScale: 1 km }
  largestScale: 6.4 km
  levels: 4
receivers:
  São José: { latitude: -11.9, longitude: -76.8 }
sources:
  high: { latitude: -10, longitude: -75, height: 20000 km }
  low: { latitude: -35, longitude: -85, height: 20000 km }
products:
  scan: { kind: scan, shape: [33], spacing: 100 }
  slice: { kind: slice, shape: [9, 14], spacing: 200, times: { step: 5, count: 2 } }
  volume: { kind: volume, shape: [4, 5, 6], spacing: 300, precision: float64 }
  screen: { kind: screen, shape: [12, 7], spacing: 100, direction: [1, 0.3, -0.2], layers: 2, frequencies: [L1, L2] }
  catalog: { kind: catalog, u: [-3 km, 3 km], v: [-2 km, 4 km] }
  map:
    kind: geodetic
    height: { start: 340 km, step: 1 km, count: 3 }
    latitude: { start: -12, step: 0.002, count: 4 }
    longitude: { start: -77, step: 0.002, count: 5 }
  ground: { kind: propagation, screen: { kind: screen, shape: [128], spacing: 100, frequencies: [L1] }, distance: 350 km }
  sky: { kind: observation, start: 2025-03-21T02:00:00.250Z, duration: 70 s, rate: 2 Hz, frequencies: [L1] }
