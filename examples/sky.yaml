# yaml-language-server: $schema=../docs/config.schema.json
# Ten minutes of every GPS satellite in view, from two receivers 1 km apart near São José dos Campos, Brazil.
title: GPS through one equatorial ionosphere
seed: 1
layer: { height: 350 km, thickness: 100 km }
field: { kind: geomagnetic, referencePlane: equator }
drift: { zonal: 100, vertical: 0 } # m/s, eastward
structure:
  spectrum: { kind: scintillation, preset: moderate, S4: 0.3, frequency: L1 } # overhead; it grows towards the horizon
  largestScale: 12.8 km
  levels: 9
receivers:
  sjc: { latitude: -23.21, longitude: -45.86, height: 600 m }
  east: { from: sjc, offsetEnu: [1 km, 0, 0] }
sources:
  gps: { constellation: gps } # nominal orbits; give `file:` for real ones
products:
  night:
    kind: observation
    start: 2025-03-20T23:30:00Z
    duration: 10 min
    rate: 50 Hz
    frequencies: [L1, L2]
