# Equatorial plasma bubbles over Peru after sunset: depleted flux tubes with striations on their walls.
title: Plasma bubbles over Jicamarca
seed: 5 # Another seed gives other bubbles.

site: { latitude: -11.95, longitude: -76.87, height: 400 km, date: 2025-03-21T02:00:00Z }
field: { kind: geomagnetic, referencePlane: equator }
drift: { zonal: 100 } # Eastward, in m/s.

# The undisturbed density. With "scale", the striations weaken where it does.
background: { kind: chapman, peakDensity: 2e12, peakHeight: 400 km, scaleHeight: 80 km, mode: scale }

envelope: # Each bubble is drawn from these ranges.
  kind: bubbles
  spacing: [300 km, 600 km]
  width: [70 km, 150 km]
  apexHeight: [700 km, 1400 km]
  depth: [0.55, 0.8] # The share of the plasma that is missing.
  tilt: [5, 25] # Degrees to the west.

structure: # The striations on the bubbles' walls.
  spectrum: { kind: density, Cs: 1.5e20, eta1: 1.6, eta2: 2.4, breakScale: 1 km }
  largestScale: 25.6 km
  levels: 7 # Each size is half the last, so the smallest is 400 m wide.

products:
  section: # Height against longitude, along the magnetic equator.
    kind: geodetic
    height: { start: 200 km, step: 2.5 km, count: 441 }
    latitude: { start: -11.95, step: 1, count: 1 }
    longitude: { start: -84, step: 0.025, count: 561 }
    unresolved: omit # Leaves out the striations that are too thin for this grid.
  map: # The vertical TEC.
    kind: geodetic
    height: { start: 400 km, step: 1 km, count: 1 }
    latitude: { start: -30, step: 0.3, count: 121 }
    longitude: { start: -86, step: 0.1, count: 181 }
    tecHeights: [200 km, 1000 km]
    unresolved: omit
