# yaml-language-server: $schema=../docs/config.schema.json
# A coarse equatorial plane, with nodes 12 km by 20 km apart, gains striations down to 100 m on its steep gradients.
title: Small scales on a coarse model's plumes
seed: 1
site: { latitude: -11.95, longitude: -76.87, height: 400 km, date: 2025-03-21T02:00:00Z }
field: { kind: geomagnetic, referencePlane: equator }
drift: { zonal: 100 }
background: { kind: chapman, peakDensity: 2e12, peakHeight: 400 km, scaleHeight: 80 km, mode: scale }
envelope: { kind: grid, file: envelope-grid.csv } # written by envelope-grid.py
structure: # holds on the steepest gradients
  spectrum: { kind: density, Cs: 1.5e20, eta1: 1.6, eta2: 2.4, breakScale: 1 km }
  largestScale: 25.6 km
  levels: 9
products:
  section: # the whole plane, with the sizes that 1 km samples can show
    kind: slice
    axes: [[1, 0, 0], [0, 1, 0]]
    center: [-180 km, 0, 0]
    shape: [760, 720]
    spacing: 1 km
    unresolved: omit
  wall: # the phase of a vertical L1 ray, across the west wall of the taller plume
    kind: screen
    center: [0, -170 km, 0]
    shape: 4096
    spacing: 25 m
    length: 300 km
    frequencies: L1
