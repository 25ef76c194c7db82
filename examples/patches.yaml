# yaml-language-server: $schema=../docs/config.schema.json
# Patches of dense plasma that drift across the polar cap, with their trailing edges the rougher.
title: Polar cap patches over Resolute Bay
seed: 2
site: { latitude: 74.7, longitude: -94.9, height: 300 km, date: 2025-01-15T20:00:00Z }
field: { kind: geomagnetic }
drift: [0, 500, 0] # eastward
background: { kind: chapman, peakDensity: 2.5e11, peakHeight: 300 km, scaleHeight: 50 km, mode: scale }
envelope:
  kind: patches
  spacing: [1100 km, 1500 km]
  width: [400 km, 700 km]
  enhancement: [1.5, 2.5]
  roughEdge: trailing
structure: # holds on the rough edge
  spectrum: { kind: density, Cs: 3e18, eta1: 1.8, eta2: 1.8, breakScale: 1 km }
  largestScale: 64 km
  levels: 10
products:
  map: # the density at the peak, and the vertical TEC
    kind: geodetic
    height: { start: 300 km, step: 1 km, count: 1 }
    latitude: { start: 65, step: 0.07, count: 272 }
    longitude: { start: -135, step: 0.26, count: 308 }
    tecHeights: [150 km, 700 km]
    unresolved: omit
