# Every GPS satellite in view from one receiver in Brazil, on an evening with scintillation.
title: GPS scintillation at São José dos Campos
seed: 1 # Another seed gives another evening with the same statistics.

layer: { height: 350 km, thickness: 100 km } # Where the irregularities are.
field: { kind: geomagnetic, referencePlane: equator } # Use "origin" for an auroral or polar site.
drift: { zonal: 100 } # Eastward, in m/s.

structure:
  spectrum:
    kind: scintillation
    preset: moderate # The shape of the spectrum: weak, moderate or strong.
    S4: 0.3 # Overhead. It grows towards the horizon.
    frequency: L1

receivers:
  sjc: { latitude: -23.21, longitude: -45.86, height: 600 m }

sources:
  gps: { constellation: gps } # Typical orbits. For real ones, write { file: YOUR_RINEX_OR_SP3_FILE }.

products:
  evening:
    kind: observation
    start: 2025-03-20T23:30:00Z
    duration: 10 min
    rate: 50 Hz
    frequencies: [L1, L2]
    elevationMask: 15 # Degrees.
