# yaml-language-server: $schema=../docs/config.schema.json
# One bubble drifts across the link to a geostationary satellite: a quiet start, a dip in TEC with scintillation on
# its two walls, and a quiet end. Its middle is 100 km to the west, so it is overhead after 1,000 s.
# The ray leans north, and the field there leans west, so the link sees it a minute later.
title: A plasma bubble crosses a geostationary link
seed: 1
layer: { height: 400 km, thickness: 300 km }
field: { kind: geomagnetic, referencePlane: equator }
drift: { zonal: 100 }
background: { kind: chapman, peakDensity: 2e12, peakHeight: 400 km, scaleHeight: 80 km, mode: scale }
envelope:
  kind: bubbles
  bubbles: [{ east: -100 km, width: 80 km, apexHeight: 1000 km, depth: 0.6 }]
structure: # holds on the bubble's walls
  spectrum: { kind: density, Cs: 1.2e21, eta1: 1.6, eta2: 2.4, breakScale: 1 km }
  largestScale: 12.8 km
  levels: 9
receivers:
  jicamarca: { latitude: -11.95, longitude: -76.87, height: 520 m }
sources:
  geo: { latitude: 0, longitude: -76.87, height: 35786 km }
products:
  crossing:
    kind: observation
    start: 2025-03-21T02:00:00Z
    duration: 34 min
    rate: 20 Hz
    frequencies: L1
