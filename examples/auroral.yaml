# yaml-language-server: $schema=../docs/config.schema.json
# Structure over Tromsø in a fast westward flow, seen a few degrees from the magnetic zenith.
title: An auroral link from Tromsø
seed: 1
link:
  receiver: { latitude: 69.58, longitude: 19.23, height: 86 m }
  date: 2025-01-15T20:00:00Z
  azimuth: 180
  elevation: 70
  layer: { height: 300 km, thickness: 150 km }
field: { kind: geomagnetic }
background: { kind: chapman, peakDensity: 6e11, peakHeight: 300 km, scaleHeight: 55 km }
drift: [0, -600, 0]
structure:
  spectrum: { kind: density, Cs: 2e18, eta1: 1.8, eta2: 1.8, breakScale: 1 km }
  largestScale: 25.6 km
  levels: 8
  length: 800 km
products:
  rods: { kind: volume, shape: [64, 160, 160], spacing: [400 m, 90 m, 90 m] }
  screen:
    kind: screen
    shape: [192, 256]
    spacing: 40 m
    frequencies: [150 MHz, L1]
    times: { step: 1 s, count: 3 }
