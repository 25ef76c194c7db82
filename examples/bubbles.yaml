# yaml-language-server: $schema=../docs/config.schema.json
# A train of equatorial plasma bubbles, drawn from the seed, that drifts east over Peru after sunset.
title: Plasma bubbles over Jicamarca
seed: 5
site: { latitude: -11.95, longitude: -76.87, height: 400 km, date: 2025-03-21T02:00:00Z }
field: { kind: geomagnetic, referencePlane: equator }
drift: { zonal: 100, vertical: 0 }
background: { kind: chapman, peakDensity: 2e12, peakHeight: 400 km, scaleHeight: 90 km, mode: scale }
envelope:
  kind: bubbles
  spacing: [300 km, 600 km]
  width: [70 km, 150 km]
  apexHeight: [700 km, 1400 km]
  depth: [0.55, 0.8]
  tilt: [5, 25]
structure: # holds on the bubbles' walls
  spectrum: { kind: density, Cs: 1.5e20, eta1: 1.6, eta2: 2.4, breakScale: 1 km }
  largestScale: 25.6 km
  levels: 9
products:
  section: # height against longitude, along the magnetic equator
    kind: geodetic
    height: { start: 200 km, step: 2.5 km, count: 521 }
    latitude: { start: -11.95, step: 1, count: 1 }
    longitude: { start: -85, step: 0.02, count: 801 }
    unresolved: omit
  map: # the density at the peak, and the vertical TEC
    kind: geodetic
    height: { start: 400 km, step: 1 km, count: 1 }
    latitude: { start: -32, step: 0.25, count: 161 }
    longitude: { start: -88, step: 0.08, count: 276 }
    tecHeights: [200 km, 1000 km]
    unresolved: omit
