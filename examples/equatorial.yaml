# yaml-language-server: $schema=../docs/config.schema.json
# Depletions over Ascension Island after sunset, on the link to a GPS satellite in the north-east.
title: An equatorial link from Ascension Island
seed: 1
link:
  receiver: { latitude: -7.95, longitude: -14.4, height: 80 m }
  date: 2025-03-20T22:00:00Z
  azimuth: 50
  elevation: 55
  range: 21000 km
  satellite: { velocityEcef: [1200, -900, -2600] }
  layer: { height: 380 km, thickness: 160 km }
field: { kind: geomagnetic }
background: { kind: chapman, peakDensity: 2e12, peakHeight: 380 km, scaleHeight: 70 km, mode: scale }
drift: [0, 100, 0] # eastward
structure:
  spectrum: { kind: density, Cs: 2e20, eta1: 1.6, eta2: 2.4, breakScale: 1 km }
  largestScale: 25.6 km
  levels: 9
  sign: negative
products:
  section: # altitude against east
    kind: slice
    axes: [[1, 0, 0], [0, 1, 0]]
    shape: [1024, 1536]
    spacing: 45 m
  gps: # the ray, its length and the distance come from the link
    kind: screen
    orientation: normal
    shape: [512, 128]
    spacing: 25 m
    frequencies: [L1, L2]
